package io.github.vmpowersort.internal.record;

/**
 * A stretch of memory that holds whole {@link Chunk}s in {@code [from, to)}. A record too large for
 * an ordinary page has a <em>span</em>: a page with an array of its own.
 */
public final class Page {
  static final int SPAN = -1;

  public final byte[] bytes;
  public final int from;
  public int to;
  final int number;

  /** How many more than one must give it back before it is free. The store's lock guards this. */
  int sharers;

  Page(byte[] bytes, int from, int number) {
    this.bytes = bytes;
    this.from = from;
    this.to = from;
    this.number = number;
  }

  public int length() {
    return to - from;
  }
}
