package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PagedRunReader;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a spill back into pages. Of a record larger than a page it first reads only the key, so a
 * merge holds one large value at a time. Its file may be closed between any two frames.
 */
final class SpillReader extends PagedRunReader {
  private final SpillFiles owner;
  private final Pieces pieces;
  private final int endFrame;
  private final FrameCodec frames;
  private final PageStore store;
  private @Nullable FSDataInputStream in;
  private long resumeAt;
  private int nextFrame;
  private boolean ownsFiles = true;

  SpillReader(SpillFiles owner, Pieces pieces, int endFrame, FrameCodec frames, PageStore store) {
    super(store);
    this.owner = owner;
    this.pieces = pieces;
    this.endFrame = endFrame;
    this.frames = frames;
    this.store = store;
  }

  /** A reader of one slice's frames, which leaves the files to this one. */
  SpillReader slice(SliceMarks marks, int slice) {
    if (marks.frames() != endFrame) {
      throw new IllegalStateException("A spill with large records cannot be sliced");
    }
    FrameCodec plain = new FrameCodec(null, store.pageBytes());
    SpillReader part = new SpillReader(owner, pieces, marks.framesBefore(slice + 1), plain, store);
    part.nextFrame = marks.firstFrame(slice);
    part.resumeAt = marks.firstFramePosition(slice);
    part.ownsFiles = false;
    return part;
  }

  @Override
  public long length() {
    return (long) (endFrame - nextFrame) * store.pageBytes();
  }

  @Override
  protected @Nullable Page nextPage() throws IOException {
    if (nextFrame == endFrame) {
      closeFile();
      return null;
    }
    Page page = store.take();
    readFrame(page, store.pageBytes());
    int keyEnd = Chunk.firstKeyEnd(page);
    if (keyEnd <= page.length()) {
      return page;
    }
    long wholeFrames =
        ((long) keyEnd + store.pageBytes() - 1) / store.pageBytes() * store.pageBytes();
    Page key = extend(page, (int) Math.min(wholeFrames, Chunk.firstChunkEnd(page)));
    store.give(page);
    return key;
  }

  @Override
  protected Page complete(Page start) throws IOException {
    return extend(start, Chunk.firstChunkEnd(start));
  }

  private Page extend(Page start, int length) throws IOException {
    Page span = store.takeSpan(length);
    System.arraycopy(start.bytes, start.from, span.bytes, 0, start.length());
    span.to = start.length();
    while (span.to < length) {
      readFrame(span, Math.min(length - span.to, store.pageBytes()));
    }
    return span;
  }

  @NotInlined
  private void readFrame(Page page, int room) throws IOException {
    try {
      if (in == null) {
        in = owner.open(this, pieces.holding(nextFrame), resumeAt);
      }
      page.to += frames.read(in, nextFrame, page.bytes, page.to, room);
    } catch (IOException e) {
      throw unreadable(pieces.holding(nextFrame), e);
    }
    if (pieces.oneStartsAt(++nextFrame)) {
      leavePiece();
    }
  }

  static IOException unreadable(FileName file, IOException cause) {
    String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    return new IOException("Cannot read the spill " + file + ": " + reason, cause);
  }

  private void leavePiece() throws IOException {
    closeFile();
    resumeAt = 0;
    if (ownsFiles) {
      pieces.dropBefore(nextFrame);
    }
  }

  void closeFile() throws IOException {
    if (in != null) {
      try (FSDataInputStream open = in) {
        in = null;
        owner.closed(this);
        resumeAt = open.getPos();
      }
    }
  }

  @Override
  public void close() throws IOException {
    super.close();
    closeFile();
    if (ownsFiles) {
      owner.delete(pieces);
    }
  }
}
