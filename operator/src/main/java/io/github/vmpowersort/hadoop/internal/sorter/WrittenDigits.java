package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.Forms;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.NormalizedKey;

/**
 * Digits of a form that a normalizer writes out. There is no room to keep forms, so each round
 * writes them again, but only as far as its digits reach.
 */
final class WrittenDigits extends ByteDigits {
  private static final int SLOT_BYTES = Comparisons.MAX_FORM_BYTES + NormalizedKey.SLACK;

  private final byte[] slots;
  private final KeyNormalizer normalizer;
  private final boolean exact;
  private final Heartbeat heartbeat;
  private final NormalizedKey form = new NormalizedKey();

  static Digits of(
      byte[] buffer,
      KeyNormalizer normalizer,
      boolean exact,
      SortWord layout,
      Heartbeat heartbeat) {
    return new WrittenDigits(
        buffer, new byte[2 * SLOT_BYTES], normalizer, exact, layout, heartbeat);
  }

  private WrittenDigits(
      byte[] buffer,
      byte[] slots,
      KeyNormalizer normalizer,
      boolean exact,
      SortWord layout,
      Heartbeat heartbeat) {
    super(buffer, slots, layout);
    this.slots = slots;
    this.normalizer = normalizer;
    this.exact = exact;
    this.heartbeat = heartbeat;
  }

  @Override
  int load(int index, int bytesNeeded, boolean kept) {
    heartbeat.steps(1);
    int slot = kept ? SLOT_BYTES : 0;
    int key = Entries.keyStart(buffer, index);
    form.startIn(slots, slot, Math.min(bytesNeeded, Comparisons.MAX_FORM_BYTES));
    Forms.write(normalizer, buffer, key, Entries.keyEnd(buffer, index) - key, form);
    formTo = slot + form.length();
    return slot;
  }

  /** Equal forms are all open or all closed, so one speaks for the rest. */
  @Override
  boolean formSettles(int index) {
    load(index, Integer.MAX_VALUE, false);
    return exact && !form.isOpen();
  }
}
