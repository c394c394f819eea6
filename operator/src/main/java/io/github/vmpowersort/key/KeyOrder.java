package io.github.vmpowersort.key;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The order of serialized keys: a normalized form, a comparator, or both. Immutable.
 *
 * <p>Where there are both, the comparator has the last word. The sort <em>audits</em> the form
 * against it: on all of the first records, and on a sample of the rest. If they disagree on the
 * first records, the sort goes on by the comparator alone. If they disagree later, it fails.
 */
public final class KeyOrder {
  /** How much of the order is known without the comparator. */
  public enum Kind {
    /** Keys with equal forms are equal, unless those are {@link NormalizedKey#isOpen open}. */
    EXACT,
    /** The comparator decides between keys with equal forms. */
    PREFIX,
    /** The sort has guessed a form, and has the comparator confirm each result. */
    GUESSED,
    /** The comparator decides everything. */
    COMPARATOR
  }

  private final Kind kind;
  private final @Nullable KeyNormalizer normalizer;
  private final @Nullable KeyComparator comparator;
  private final boolean threadSafe;
  private final String reason;

  private KeyOrder(
      Kind kind,
      @Nullable KeyNormalizer normalizer,
      @Nullable KeyComparator comparator,
      boolean threadSafe,
      String reason) {
    this.kind = kind;
    this.normalizer = normalizer;
    this.comparator = comparator;
    this.threadSafe = threadSafe;
    this.reason = reason;
  }

  /** By unsigned bytes, and then by length. */
  public static KeyOrder unsignedBytes() {
    return exact(KeyBytes.WHOLE).because("unsigned bytes");
  }

  /** By a form that is trusted, since there is nothing to audit it against. */
  public static KeyOrder exact(KeyNormalizer normalizer) {
    Objects.requireNonNull(normalizer, "normalizer");
    return new KeyOrder(
        Kind.EXACT, normalizer, null, normalizer instanceof KeyBytes, "a normalizer");
  }

  /** By a form that tells all of the comparator's order, except where it is open. */
  public static KeyOrder exact(KeyNormalizer normalizer, KeyComparator comparator) {
    return audited(Kind.EXACT, normalizer, comparator);
  }

  /** By a form that tells the start of the comparator's order, and then by the comparator. */
  public static KeyOrder prefix(KeyNormalizer normalizer, KeyComparator comparator) {
    return audited(Kind.PREFIX, normalizer, comparator);
  }

  private static KeyOrder audited(Kind kind, KeyNormalizer normalizer, KeyComparator comparator) {
    Objects.requireNonNull(normalizer, "normalizer");
    Objects.requireNonNull(comparator, "comparator");
    return new KeyOrder(kind, normalizer, comparator, false, "a normalizer");
  }

  /** By a comparator alone. The sort tries to guess a form for it, which changes no result. */
  public static KeyOrder comparing(KeyComparator comparator) {
    Objects.requireNonNull(comparator, "comparator");
    return new KeyOrder(Kind.COMPARATOR, null, comparator, false, "no normalized form is known");
  }

  /**
   * The same order, with the promise that several threads may call its normalizer and comparator at
   * once. Without it, they are called by one thread at a time, while the sort's user waits.
   */
  public KeyOrder threadSafe() {
    return new KeyOrder(kind, normalizer, comparator, true, reason);
  }

  /** The same order, with a few words for reports on where it comes from. */
  public KeyOrder because(String newReason) {
    return new KeyOrder(
        kind, normalizer, comparator, threadSafe, Objects.requireNonNull(newReason, "reason"));
  }

  /** Never {@link Kind#GUESSED}, which only a sort's report can say. */
  public Kind kind() {
    return kind;
  }

  /** Null if there is only a comparator. */
  public @Nullable KeyNormalizer normalizer() {
    return normalizer;
  }

  /** Null if the form is trusted. */
  public @Nullable KeyComparator comparator() {
    return comparator;
  }

  /** See {@link #threadSafe}. */
  public boolean isThreadSafe() {
    return threadSafe;
  }

  /** See {@link #because}. */
  public String reason() {
    return reason;
  }
}
