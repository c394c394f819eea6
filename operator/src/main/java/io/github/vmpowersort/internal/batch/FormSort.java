package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.Forms;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A stable radix sort of entries by their keys' normalized forms. A form of one word is sorted at
 * once, and one that lies in the key where it lies. Any other is first written to an arena.
 */
final class FormSort {
  /** As many bytes as a batch has. If forms need more than that, they are cut short. */
  static final int ARENA_BYTES_PER_RECORD = 16;

  private static final int FIRST_ARENA_BYTES = 16 << 10;

  private final long[] entries;
  private final long[] spare;
  private final long[] prefixes;
  private final PrefixDistribution distribution;
  private final Pulse pulse;
  private final Stride stride;
  private final int maxArenaBytes;
  private final NormalizedKey written = new NormalizedKey();

  // Each is allocated when a form first needs it.
  private @Nullable ByteSort byteSort;
  private @Nullable Ties ties;
  private long[] originals = {};
  private byte[] arena = {};

  private int arenaUsed;
  private int openForms;

  FormSort(long[] entries, long[] spare, int batchRecords, Pulse pulse, Stride stride) {
    this.entries = entries;
    this.spare = spare;
    this.pulse = pulse;
    this.stride = stride;
    prefixes = new long[entries.length];
    distribution = new PrefixDistribution(prefixes, entries, spare, stride);
    maxArenaBytes = batchRecords * ARENA_BYTES_PER_RECORD;
  }

  /**
   * Returns, in rising order, the stretches whose forms are equal and leave their order open. They
   * are valid until the next call.
   */
  Ties sort(KeyNormalizer form, boolean exact, byte[] bytes, int from, int to) throws IOException {
    if (form instanceof KeyWord) {
      return sortByWords((KeyWord) form, exact, bytes, from, to);
    }
    if (form instanceof KeyBytes && exact) {
      byteSort((KeyBytes) form).sort(bytes, from, to);
      return Ties.NONE;
    }
    return sortByWrittenForms(form, exact, bytes, from, to);
  }

  private ByteSort byteSort(KeyBytes form) {
    if (byteSort == null) {
      byteSort = new ByteSort(form, entries, spare, prefixes, distribution, pulse, stride);
    }
    return byteSort;
  }

  private Ties emptyTies() {
    if (ties == null) {
      ties = new Ties(entries.length);
    }
    ties.size = 0;
    return ties;
  }

  private Ties sortByWords(KeyWord form, boolean exact, byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += stride.length()) {
      loadWords(form, bytes, at, stride.end(at, to));
    }
    distribution.sort(from, to);
    if (exact) {
      return Ties.NONE;
    }
    Ties found = emptyTies();
    for (int at = from; at < to; ) {
      at = findEqualWords(at, stride.end(at, to), to, found);
    }
    return found;
  }

  @NotInlined
  private void loadWords(KeyWord form, byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      prefixes[i] = form.word(bytes, Entry.keyFrom(entries[i]), Entry.keyLength(entries[i]));
    }
  }

  /** Finds the ties that start before {@code stop}, and returns where the last one ends. */
  @NotInlined
  private int findEqualWords(int from, int stop, int to, Ties found) {
    int start = from;
    while (start < stop) {
      int end = start + 1;
      while (end < to && prefixes[end] == prefixes[start]) {
        end++;
      }
      if (end - start > 1) {
        found.add(start, end, 0);
      }
      start = end;
    }
    return start;
  }

  /**
   * For the time of the sort, each entry is replaced with one for its form in the arena. That has
   * no value, so the value's length holds the original's index, and below it whether it is open.
   */
  private Ties sortByWrittenForms(KeyNormalizer form, boolean exact, byte[] bytes, int from, int to)
      throws IOException {
    if (originals.length == 0) {
      originals = new long[entries.length];
    }
    System.arraycopy(entries, from, originals, from, to - from);
    int longest = Comparisons.MAX_FORM_BYTES;
    while (!writeForms(form, longest, bytes, from, to)) {
      if (arena.length < maxArenaBytes) {
        int size = Math.min(maxArenaBytes, Math.max(FIRST_ARENA_BYTES, 2 * arena.length));
        arena = new byte[0]; // the budget has no room for both
        arena = new byte[size];
      } else {
        longest = (arena.length - NormalizedKey.SLACK) / (to - from);
      }
    }
    byteSort(KeyBytes.WHOLE).sort(arena, from, to);
    Ties found = Ties.NONE;
    if (!exact || openForms > 0) {
      found = emptyTies();
      for (int at = from; at < to; ) {
        at = findEqualForms(exact, at, stride.end(at, to), to, found);
      }
    }
    for (int at = from; at < to; at += stride.length()) {
      restoreEntries(at, stride.end(at, to));
    }
    return found;
  }

  /** Returns false if the arena is too small. */
  private boolean writeForms(KeyNormalizer form, int longest, byte[] bytes, int from, int to) {
    arenaUsed = 0;
    openForms = 0;
    boolean fits = true;
    for (int at = from; at < to && fits; at += stride.length()) {
      fits = writeSomeForms(form, longest, bytes, at, stride.end(at, to));
    }
    return fits;
  }

  @NotInlined
  private boolean writeSomeForms(KeyNormalizer form, int longest, byte[] bytes, int from, int to) {
    int lastStart = arena.length - NormalizedKey.SLACK - longest;
    int i = from;
    for (; i < to && arenaUsed <= lastStart; i++) {
      written.startIn(arena, arenaUsed, longest);
      Forms.write(form, bytes, Entry.keyFrom(originals[i]), Entry.keyLength(originals[i]), written);
      int open = written.isOpen() ? 1 : 0;
      entries[i] = Entry.of(arenaUsed, written.length(), i << 1 | open);
      arenaUsed += written.length();
      openForms += open;
    }
    return i == to;
  }

  /** As {@link #findEqualWords}. */
  @NotInlined
  private int findEqualForms(boolean exact, int from, int stop, int to, Ties found) {
    int start = from;
    while (start < stop) {
      long first = entries[start];
      int end = start + 1;
      while (end < to && haveEqualForms(first, entries[end])) {
        end++;
      }
      if (end - start > 1 && (!exact || (Entry.valueLength(first) & 1) != 0)) {
        found.add(start, end, 0);
      }
      start = end;
    }
    return start;
  }

  private boolean haveEqualForms(long one, long other) {
    int length = Entry.keyLength(one);
    return length == Entry.keyLength(other)
        && Bytes.likelyCommonLength(arena, Entry.keyFrom(one), Entry.keyFrom(other), length)
            == length;
  }

  @NotInlined
  private void restoreEntries(int from, int to) {
    for (int i = from; i < to; i++) {
      entries[i] = originals[Entry.valueLength(entries[i]) >>> 1];
    }
  }
}
