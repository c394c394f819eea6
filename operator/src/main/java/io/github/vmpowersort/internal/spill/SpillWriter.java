package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.Disk;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Slices;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;

/** Writes a run's pages as frames, a piece after another. */
final class SpillWriter implements Disk.Writer {
  private final SpillFiles owner;
  private final Pieces pieces;
  private final FrameCodec frames;
  private final PageStore store;
  private final SliceMarks marks;
  private FSDataOutputStream out;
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
    for (int from = page.from; from < page.to; ) {
      if (frameCount > 0 && pieces.oneStartsAt(frameCount)) {
        endPiece();
        out = owner.startPiece(pieces.add());
      }
      start = out.getPos();
      int length = Math.min(page.to - from, store.pageBytes());
      frames.write(out, frameCount++, page.bytes, from, length);
      from += length;
    }
    marks.add(Chunk.firstPartition(page), start, out.getPos());
  }

  private void endPiece() throws IOException {
    closedBytes += out.getPos();
    owner.endPiece();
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
