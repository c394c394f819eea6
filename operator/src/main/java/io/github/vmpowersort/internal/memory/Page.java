package io.github.vmpowersort.internal.memory;

/** A stretch of a slab, of which {@code [from, to)} is in use. */
public final class Page {
  public final byte[] bytes;

  /** Where the page's room ends. */
  public final int limit;

  public int from;
  public int to;

  final int start;
  final Slab slab;
  boolean taken;

  Page(Slab slab, byte[] bytes, int start, int length) {
    this.slab = slab;
    this.bytes = bytes;
    this.start = start;
    limit = start + length;
  }

  public int length() {
    return to - from;
  }
}
