package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.Profiled;
import org.jspecify.annotations.Nullable;

/** An order given by a 64-bit prefix, or by a prefix and then a comparator. */
public final class PrefixOrder extends KeyOrder {

  /** As {@link KeyOrder#prefix}. */
  @FunctionalInterface
  public interface Prefix {
    long of(byte[] bytes, int from, int length);
  }

  private final Prefix prefix;
  private final @Nullable Comparison comparison;

  private PrefixOrder(Prefix prefix, @Nullable Comparison comparison) {
    this.prefix = prefix;
    this.comparison = comparison;
  }

  /** Keys with equal prefixes are equal. */
  public static KeyOrder exact(Prefix prefix) {
    return new PrefixOrder(prefix, null);
  }

  /** The comparator decides among keys with equal prefixes. */
  public static KeyOrder partial(Prefix prefix, Comparison comparison) {
    return new PrefixOrder(prefix, comparison);
  }

  @Override
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    if (comparison != null) {
      return comparison.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
    }
    return Long.compare(prefix(left, leftFrom, leftLength), prefix(right, rightFrom, rightLength));
  }

  @Override
  public boolean hasPrefix() {
    return true;
  }

  @Override
  public long prefix(byte[] bytes, int from, int length) {
    return Profiled.receiver(prefix).of(bytes, from, length);
  }

  @Override
  public boolean decides(long value) {
    return comparison == null;
  }

  @Override
  public boolean callsComparator() {
    return comparison != null;
  }

  @Override
  public int bytesWrittenPerMergeStep() {
    return 64;
  }

  @Override
  HeadCoder newCoder() {
    return new PrefixCoder(this);
  }
}
