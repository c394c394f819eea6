package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.key.KeyWord;

/**
 * Digits of keys that have one 64-bit prefix: the top of its distance from the group's least
 * prefix. The least and the greatest thus differ in their digits, so every round makes progress.
 */
final class PrefixDigits implements Digits {
  private final byte[] buffer;
  private final KeyWord form;
  private final boolean exact;
  private final SortWord layout;
  private final Heartbeat heartbeat;

  PrefixDigits(byte[] buffer, KeyWord form, boolean exact, SortWord layout, Heartbeat heartbeat) {
    this.buffer = buffer;
    this.form = form;
    this.exact = exact;
    this.layout = layout;
    this.heartbeat = heartbeat;
  }

  @Override
  public int assign(int from, int to, int depth) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;

    for (int i = from; i < to; i++) {
      long prefix = prefixOf(i);
      least = Math.min(least, prefix);
      greatest = Math.max(greatest, prefix);
    }
    int droppedBits = Math.max(0, SortWord.bitsFor(greatest - least) - layout.digitBits);
    putDigits(from, to, least, droppedBits);
    if (droppedBits > 0) {
      return 0;
    }
    return exact ? SETTLED : EXHAUSTED;
  }

  private void putDigits(int from, int to, long least, int droppedBits) {
    for (int i = from; i < to; i++) {
      layout.putDigit(buffer, i, (prefixOf(i) - least) >>> droppedBits);
    }
  }

  private long prefixOf(int index) {
    heartbeat.steps(1);
    int start = Entries.keyStart(buffer, index);
    return form.word(buffer, start, Entries.keyEnd(buffer, index) - start);
  }
}
