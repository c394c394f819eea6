package io.github.vmpowersort.internal.record;

/** The order of serialized keys, with whatever is known of it that can save a comparison. */
public abstract class KeyOrder implements Comparison {
  KeyOrder() {}

  /** False if only {@link #compare} tells keys apart: every prefix is then zero. */
  public abstract boolean hasPrefix();

  /** A number such that a key with a smaller one, as signed longs go, comes first. */
  public abstract long prefix(byte[] bytes, int from, int length);

  /** Whether all keys with this prefix are equal. */
  public abstract boolean decides(long prefix);

  /** Whether the job's comparator or a registered prefix may be called. */
  public abstract boolean callsComparator();

  /** If not, it serves one thread at a time, and only while the mapper waits. */
  public boolean isThreadSafe() {
    return !callsComparator();
  }

  /** About how many bytes the page cache takes while a merge places one record. */
  public abstract int bytesWrittenPerMergeStep();

  abstract HeadCoder newCoder();
}
