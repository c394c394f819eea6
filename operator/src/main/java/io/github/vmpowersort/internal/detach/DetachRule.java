package io.github.vmpowersort.internal.detach;

/**
 * Decides which values are detached. A map's first few records are a trial, so that a map of small
 * records pays nothing for the rest of its life. Detaching starts if several of them are large, and
 * one is larger than a page: records that fit pages are merged as fast whole.
 */
final class DetachRule {
  private static final int TRIAL_RECORDS = 16;
  private static final int LARGE_IN_TRIAL = 4;

  /** Each value on disk costs a call to read, so only this share of a page counts as large. */
  private static final int LARGE_PER_PAGE = 4;

  /** The last merge reads all groups at once, and the kernel must read ahead in each. */
  private static final int MAX_GROUPS = 256;

  private final int payloadBytes;
  private final int largeBytes;
  private int trialLeft;
  private int largeSeen;
  private int longestSeen;
  private boolean started;
  private boolean takesLarge;
  private int groups;

  /** Bytes that were detached, less those that stayed in the same batches. */
  private long balance;

  DetachRule(boolean allowed, int payloadBytes) {
    this.payloadBytes = payloadBytes;
    largeBytes = Math.max(ValueRef.BYTES, payloadBytes / LARGE_PER_PAGE);
    trialLeft = allowed ? TRIAL_RECORDS : 0;
  }

  boolean isWatching() {
    return started || trialLeft > 0;
  }

  boolean takesLarge() {
    return takesLarge;
  }

  boolean takes(int length, boolean mayTakeLarge) {
    if (!started) {
      tryOut(length);
    }
    boolean large = takesLarge && mayTakeLarge && length >= largeBytes;
    return started && (large || length == ValueRef.BYTES);
  }

  private void tryOut(int length) {
    // A value that is kept and looks like a reference rules out any real one.
    trialLeft = length == ValueRef.BYTES ? 0 : trialLeft - 1;
    largeSeen += length >= largeBytes ? 1 : 0;
    longestSeen = Math.max(longestSeen, length);
    started = largeSeen >= LARGE_IN_TRIAL && longestSeen > payloadBytes;
    takesLarge = started;
  }

  /** Notes a batch with a group. Large values stay for good once they are the lesser part. */
  void weigh(long detachedBytes, long recordBytes) {
    // The first batch also holds the large values of the trial.
    balance += groups++ == 0 ? detachedBytes : detachedBytes - recordBytes;
    if (balance < 0 || groups >= MAX_GROUPS) {
      takesLarge = false;
    }
  }
}
