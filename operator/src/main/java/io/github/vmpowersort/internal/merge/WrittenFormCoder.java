package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.Forms;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.Objects;

/** Offset-value codes for a form that is written out. Each run has two slots, used in turn. */
final class WrittenFormCoder extends OffsetValueCoder {
  private static final int SLOT_BYTES = 512;

  private final KeyNormalizer normalizer;
  private final boolean exact;
  private final byte[] slots;
  private final NormalizedKey form = new NormalizedKey();

  private WrittenFormCoder(KeyOrder order, int runs) {
    super(order);
    assert Comparisons.MAX_FORM_BYTES + NormalizedKey.SLACK <= SLOT_BYTES;
    normalizer = Objects.requireNonNull(order.normalizer());
    exact = order.kind() == KeyOrder.Kind.EXACT;
    slots = new byte[firstSlot(runs) + 2 * SLOT_BYTES];
  }

  /** As {@link BytesCoder#of}. */
  static HeadCoder of(KeyOrder order, int runs) {
    return new WrittenFormCoder(order, runs);
  }

  private static int firstSlot(int run) {
    // The odd cache line keeps the runs' forms from all falling in the same sets of the cache.
    return run * (2 * SLOT_BYTES + Bytes.CACHE_LINE_BYTES);
  }

  @Override
  void load(Cursor head) {
    int first = firstSlot(head.number);
    int slot = head.formFrom == first ? first + SLOT_BYTES : first;
    form.startIn(slots, slot, Comparisons.MAX_FORM_BYTES);
    Forms.write(normalizer, head.bytes, head.keyFrom, head.keyLength, form);
    head.formFrom = slot;
    head.formTo = slot + form.length();
    head.formIsOpen = !exact || form.isOpen();
  }

  @Override
  byte[] arrayOf(Cursor head) {
    return slots;
  }
}
