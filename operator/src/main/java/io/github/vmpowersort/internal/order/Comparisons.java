package io.github.vmpowersort.internal.order;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cheapest way to compare two single keys. A result serves one thread at a time. */
public final class Comparisons {
  /**
   * Written forms are cut off here, which bounds a merge's memory. The comparator does the rest.
   */
  public static final int MAX_FORM_BYTES = 488;

  private Comparisons() {}

  /** The whole order, by the normalized form as far as that tells. */
  public static KeyComparator of(KeyOrder order) {
    KeyNormalizer normalizer = order.normalizer();
    if (normalizer == null) {
      return Objects.requireNonNull(order.comparator());
    }
    if (liesInKey(order)) {
      return new ByBytes((KeyBytes) normalizer);
    }
    boolean exact = order.kind() == KeyOrder.Kind.EXACT;
    if (normalizer instanceof KeyWord) {
      return new ByWord((KeyWord) normalizer, exact ? null : order.comparator());
    }
    return new ByWrittenForm(normalizer, exact, order.comparator());
  }

  /** The order of keys whose forms are equal as far as they were looked at. */
  public static KeyComparator forTies(KeyOrder order) {
    KeyComparator comparator = order.comparator();
    return comparator == null || liesInKey(order) ? of(order) : comparator;
  }

  /** Whether all of the order can be read off the key's own bytes. */
  public static boolean liesInKey(KeyOrder order) {
    return order.normalizer() instanceof KeyBytes && order.kind() == KeyOrder.Kind.EXACT;
  }

  private static final class ByBytes implements KeyComparator {
    private final KeyBytes form;

    ByBytes(KeyBytes form) {
      this.form = form;
    }

    @Override
    @NotInlined
    public int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
      int leftAt = form.start(left, leftFrom);
      int rightAt = form.start(right, rightFrom);
      int leftSize = leftFrom + leftLength - leftAt;
      int rightSize = rightFrom + rightLength - rightAt;
      return Bytes.compare(left, leftAt, leftSize, right, rightAt, rightSize);
    }
  }

  private static final class ByWord implements KeyComparator {
    private final KeyWord form;
    private final @Nullable KeyComparator ties;

    ByWord(KeyWord form, @Nullable KeyComparator ties) {
      this.form = form;
      this.ties = ties;
    }

    @Override
    public int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
      int sign =
          Long.compare(
              form.word(left, leftFrom, leftLength), form.word(right, rightFrom, rightLength));
      return ties == null || sign != 0
          ? sign
          : ties.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
    }
  }

  private static final class ByWrittenForm implements KeyComparator {
    private final KeyNormalizer normalizer;
    private final boolean exact;
    private final @Nullable KeyComparator ties;
    private final NormalizedKey leftForm = new NormalizedKey();
    private final NormalizedKey rightForm = new NormalizedKey();
    private final byte[] leftRoom = new byte[MAX_FORM_BYTES + NormalizedKey.SLACK];
    private final byte[] rightRoom = new byte[MAX_FORM_BYTES + NormalizedKey.SLACK];

    ByWrittenForm(KeyNormalizer normalizer, boolean exact, @Nullable KeyComparator ties) {
      this.normalizer = normalizer;
      this.exact = exact;
      this.ties = ties;
    }

    @Override
    @NotInlined
    public int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
      if (ties == null) {
        // Nothing else could tell long keys apart, so their forms are written out in full.
        leftForm.clear();
        rightForm.clear();
      } else {
        leftForm.startIn(leftRoom, 0, MAX_FORM_BYTES);
        rightForm.startIn(rightRoom, 0, MAX_FORM_BYTES);
      }
      Forms.write(normalizer, left, leftFrom, leftLength, leftForm);
      Forms.write(normalizer, right, rightFrom, rightLength, rightForm);
      int sign =
          Bytes.compare(
              leftForm.array(), 0, leftForm.length(), rightForm.array(), 0, rightForm.length());
      return ties == null || sign != 0 || (exact && !leftForm.isOpen())
          ? sign
          : ties.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
    }
  }
}
