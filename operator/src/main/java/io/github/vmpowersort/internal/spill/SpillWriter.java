package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.Disk;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a run's pages as frames, in pieces. */
final class SpillWriter implements Disk.Writer {
  private final SpillFiles owner;
  private final Pieces pieces;
  private final FrameCodec frames;
  private final PageStore store;
  private final SliceMarks marks;

  /** Null after a piece has ended. */
  private @Nullable FSDataOutputStream out;

  private int frameCount;
  private long closedBytes;

  SpillWriter(SpillFiles owner, Pieces pieces, FrameCodec frames, PageStore store, Slices slices)
      throws IOException {
    this.owner = owner;
    this.pieces = pieces;
    this.frames = frames;
    this.store = store;
    marks = new SliceMarks(slices);
    out = owner.startPiece(pieces.add());
  }

  @Override
  @NotInlined
  public void write(Page page) throws IOException {
    long start = 0;
    long end = 0;
    for (int from = page.from; from < page.to; ) {
      FSDataOutputStream piece = pieceOfNextFrame();
      start = piece.getPos();
      int length = Math.min(page.to - from, store.pageBytes());
      frames.write(piece, frameCount++, page.bytes, from, length);
      end = piece.getPos();
      from += length;
    }
    marks.add(Chunk.firstPartition(page), start, end);
  }

  private FSDataOutputStream pieceOfNextFrame() throws IOException {
    if (isBetweenPieces()) {
      endPiece();
      out = owner.startPiece(pieces.add());
    }
    return Objects.requireNonNull(out);
  }

  @Override
  public boolean isBetweenPieces() {
    return frameCount > 0 && pieces.oneStartsAt(frameCount);
  }

  private void endPiece() throws IOException {
    if (out != null) {
      closedBytes += out.getPos();
      out = null;
      owner.endPiece();
    }
  }

  @Override
  public int piecePages() {
    return owner.isPlain() ? pieces.framesEach() : 0;
  }

  @Override
  public Worker.Step setAside(List<Page> piece, PageSink written) throws IOException {
    endPiece();
    long end = 0;
    for (Page page : piece) {
      long start = end;
      end += FrameCodec.HEADER_BYTES + page.length();
      marks.add(Chunk.firstPartition(page), start, end);
    }
    closedBytes += end;
    FileName name = pieces.add();
    int firstFrame = frameCount;
    frameCount += piece.size();
    return () -> writeAside(name, firstFrame, piece, written);
  }

  private void writeAside(FileName name, int firstFrame, List<Page> piece, PageSink written)
      throws IOException {
    try (FrameCodec plain = new FrameCodec(null, store.pageBytes());
        OutputStream file = owner.startAside(name)) {
      int frame = firstFrame;
      for (Page page : piece) {
        plain.write(file, frame++, page.bytes, page.from, page.length());
        written.accept(page);
      }
    }
  }

  @Override
  public Disk.Stored finish() throws IOException {
    endPiece();
    return new Stored(pieces, owner.newReader(pieces, frameCount), marks, closedBytes);
  }

  private static final class Stored implements Disk.Stored {
    private final Pieces pieces;
    private final SpillReader reader;
    private final SliceMarks marks;
    private final long storedBytes;

    Stored(Pieces pieces, SpillReader reader, SliceMarks marks, long storedBytes) {
      this.pieces = pieces;
      this.reader = reader;
      this.marks = marks;
      this.storedBytes = storedBytes;
    }

    @Override
    public RunReader reader() {
      return reader;
    }

    @Override
    public long storedBytes() {
      return storedBytes;
    }

    @Override
    public RunReader readSlice(int slice) {
      return reader.slice(marks, slice);
    }

    @Override
    public void dropSlices(int first) throws IOException {
      pieces.keepFirst(marks.framesBefore(first), marks.endBefore(first));
    }
  }
}
