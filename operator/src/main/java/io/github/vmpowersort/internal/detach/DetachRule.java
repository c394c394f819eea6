package io.github.vmpowersort.internal.detach;

/**
 * Decides which values are detached. That starts once large values are two thirds of a map's bytes,
 * and one is larger than a page: records that fit pages are merged as fast whole. Once it has
 * stopped, it stays so.
 */
final class DetachRule {
  /** Each value on disk costs a call to read, so only this share of a page counts as large. */
  private static final int LARGE_PER_PAGE = 4;

  /** Fewer may be an exception, such as a header. */
  private static final int LARGE_TO_START = 4;

  /** The last merge reads all groups at once, and the kernel must read ahead in each. */
  private static final int MAX_GROUPS = 256;

  final int largeBytes;
  private final int payloadBytes;
  private boolean started;
  private boolean stopped;
  private long largeSeen;
  private long largeBytesSeen;
  private int longestSeen;
  private int groups;

  /** Bytes that were detached, less those that stayed in the same batches. */
  private long balance;

  DetachRule(boolean allowed, int payloadBytes) {
    this.payloadBytes = payloadBytes;
    largeBytes = Math.max(ValueRef.BYTES, payloadBytes / LARGE_PER_PAGE);
    stopped = !allowed;
  }

  boolean wants(int length, long mapBytes) {
    if (length < largeBytes) {
      return false;
    }
    if (!started) {
      largeSeen++;
      largeBytesSeen += length;
      longestSeen = Math.max(longestSeen, length);
      boolean most = 3 * largeBytesSeen >= 2 * mapBytes;
      started = most && largeSeen >= LARGE_TO_START && longestSeen > payloadBytes;
    }
    return started && !stopped;
  }

  /** Notes a batch with a group. Large values stay for good once they are the lesser part. */
  void weigh(long detachedBytes, long recordBytes) {
    // The first batch also holds large values from before the start.
    balance += groups++ == 0 ? detachedBytes : detachedBytes - recordBytes;
    stopped |= balance < 0 || groups >= MAX_GROUPS;
  }
}
