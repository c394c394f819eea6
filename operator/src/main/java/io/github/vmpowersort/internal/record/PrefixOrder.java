package io.github.vmpowersort.internal.record;

import org.jspecify.annotations.Nullable;

/** An order given by a comparator, by a 64-bit prefix, or by a prefix and then a comparator. */
public final class PrefixOrder extends KeyOrder {
  /** As {@code RawComparator.compare}. */
  @FunctionalInterface
  public interface Comparison {
    int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength);
  }

  /** As {@link KeyOrder#prefix}. */
  @FunctionalInterface
  public interface Prefix {
    long of(byte[] bytes, int from, int length);
  }

  private final @Nullable Prefix prefix;
  private final @Nullable Comparison comparison;

  private PrefixOrder(@Nullable Prefix prefix, @Nullable Comparison comparison) {
    this.prefix = prefix;
    this.comparison = comparison;
  }

  /** Nothing is known but the comparator. */
  public static KeyOrder opaque(Comparison comparison) {
    return new PrefixOrder(null, comparison);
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
    return prefix != null;
  }

  @Override
  public long prefix(byte[] bytes, int from, int length) {
    return prefix == null ? 0 : prefix.of(bytes, from, length);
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
  HeadCoder newCoder() {
    return prefix == null && comparison != null
        ? new ComparingCoder(comparison)
        : new PrefixCoder(this);
  }
}
