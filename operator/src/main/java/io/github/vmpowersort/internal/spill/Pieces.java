package io.github.vmpowersort.internal.spill;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/**
 * The files of one spill, each a stretch of its frames. A merge deletes those that it has passed,
 * from either end, so their disk space and page cache become its output's. One file could not do
 * that: Java can cut a file short, but cannot free its start.
 */
final class Pieces implements Closeable {
  /** A merge then holds little of a spill that it no longer needs. */
  private static final int USUAL_COUNT = 32;

  /** Enough to be worth creating a file for. */
  private static final int MIN_FRAMES = 64;

  private final LocalFiles files;
  private final Path firstPath;
  private final int framesEach;

  // The pieces in [from, to) may exist.
  private int from;
  private int to;

  Pieces(LocalFiles files, Path firstPath, long expectedFrames) {
    this.files = files;
    this.firstPath = firstPath;
    // Another file system may start a process for each new file, so it gets only one.
    long frames =
        files.isDirect() ? Math.max(MIN_FRAMES, expectedFrames / USUAL_COUNT) : Long.MAX_VALUE;
    framesEach = (int) Math.min(frames, Integer.MAX_VALUE);
  }

  int framesEach() {
    return framesEach;
  }

  boolean oneStartsAt(int frame) {
    return frame % framesEach == 0;
  }

  FileName holding(int frame) {
    return nameOf(frame / framesEach);
  }

  /** Names one more piece, for the caller to create. */
  synchronized FileName add() {
    return nameOf(to++);
  }

  /** Deletes the pieces that hold only frames before this one. */
  synchronized void dropBefore(int frame) throws IOException {
    for (; from < Math.min(to, frame / framesEach); from++) {
      files.delete(nameOf(from));
    }
  }

  /** Frees all but this many frames, of which the last ends at {@code end} in its piece. */
  synchronized void keepFirst(int frames, long end) throws IOException {
    for (; to > from && (long) (to - 1) * framesEach >= frames; to--) {
      files.delete(nameOf(to - 1));
    }
    if (!oneStartsAt(frames)) {
      files.truncate(holding(frames), end);
    }
  }

  private FileName nameOf(int piece) {
    return FileName.numbered(firstPath, piece);
  }

  /** Deletes all that are left. */
  @Override
  public void close() throws IOException {
    keepFirst(0, 0);
  }
}
