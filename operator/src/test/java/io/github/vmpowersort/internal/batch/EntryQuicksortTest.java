package io.github.vmpowersort.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyComparator;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Here a key is just the number of its record, by which a comparator looks up its rank. */
class EntryQuicksortTest {
  private static final int RECORDS = 1 << 14;
  private static final int LG_RECORDS = 14;

  private long comparisons;
  private long sinceBeat;
  private long longestSilence;

  @Property(tries = 400, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void agreesWithTheJdksStableSort(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int distinct = 1 << random.nextInt(14);
    int skew = 1 + random.nextInt(8);
    int direction = random.nextBoolean() ? 1 : -1;
    int[] ranks = new int[1 + random.nextInt(8 << random.nextInt(11))];
    Arrays.setAll(ranks, i -> direction * (int) (distinct * Math.pow(random.nextDouble(), skew)));
    // The least int has no negative, which sign tricks forget.
    int less = random.nextBoolean() ? -1 : Integer.MIN_VALUE;
    int equal = random.nextBoolean() ? 0 : less;

    int[] sorted =
        sort(ranks.length, (a, b) -> ranks[a] < ranks[b] ? less : ranks[a] > ranks[b] ? 1 : equal);

    assertThat(sorted).isEqualTo(stablySorted(ranks));
  }

  @Property(tries = 100, seed = "20261225", shrinking = ShrinkingMode.OFF)
  void keepsEveryEntryWhateverTheComparatorAnswers(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(5000);
    int greaterInTen = random.nextInt(11);

    int[] sorted = sort(count, (a, b) -> random.nextInt(10) < greaterInTen ? 1 : -1);

    Arrays.sort(sorted);
    assertThat(sorted).isEqualTo(IntStream.range(0, count).toArray());
  }

  @Test
  void distinctKeysTakeAboutLgNComparisons() throws IOException {
    Random random = new Random(1);
    assertThat(comparisonsFor(i -> random.nextInt())).isLessThan(1.05 * LG_RECORDS);
  }

  @Test
  void reportsProgressWithinASplit() throws IOException {
    Random random = new Random(5);
    comparisonsFor(i -> random.nextInt());
    assertThat(longestSilence).isLessThan(RECORDS / 4);
  }

  @Test
  void repeatedKeysTakeFewer() throws IOException {
    Random random = new Random(2);
    assertThat(comparisonsFor(i -> random.nextInt(16))).isLessThan(7);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void keysNearlyInOrderTakeFewer(int direction) throws IOException {
    Random random = new Random(3);
    assertThat(comparisonsFor(i -> direction * (i + random.nextInt(8))))
        .isLessThan(direction > 0 ? 5 : 10);
  }

  /** Ranks are fixed only when they must be, and then so low that every pivot is a poor one. */
  @Test
  void anAdversaryCannotMakeItQuadratic() throws IOException {
    int open = Integer.MAX_VALUE;
    int[] ranks = new int[RECORDS];
    Arrays.fill(ranks, open);
    Random random = new Random(4);
    int[] nextRank = {0};

    int[] sorted =
        sort(
            RECORDS,
            (a, b) -> {
              if (ranks[a] == open && ranks[b] == open) {
                ranks[random.nextBoolean() ? a : b] = nextRank[0]++;
              }
              return Integer.compare(ranks[a], ranks[b]);
            });

    assertThat(sorted).isEqualTo(stablySorted(ranks));
    assertThat(comparisons).isLessThan(2L * RECORDS * LG_RECORDS);
  }

  /** Checks the order, and returns the comparisons for each record. */
  private double comparisonsFor(IntUnaryOperator rankAt) throws IOException {
    int[] ranks = IntStream.range(0, RECORDS).map(rankAt).toArray();
    assertThat(sort(RECORDS, (a, b) -> Integer.compare(ranks[a], ranks[b])))
        .isEqualTo(stablySorted(ranks));
    return (double) comparisons / RECORDS;
  }

  private static int[] stablySorted(int[] ranks) {
    return IntStream.range(0, ranks.length)
        .boxed()
        .sorted(Comparator.comparingInt(number -> ranks[number]))
        .mapToInt(number -> number)
        .toArray();
  }

  /** Sorts a stretch between two entries that must stay, and returns the records' numbers. */
  private int[] sort(int count, IntBinaryOperator comparator) throws IOException {
    long outside = Entry.of(count, 0, 0);
    long[] entries = new long[count + 2];
    Arrays.setAll(entries, i -> i == 0 || i > count ? outside : Entry.of(i - 1, 0, 0));
    long[] spare = new long[entries.length];
    KeyComparator order =
        ((left, a, leftLength, right, b, rightLength) -> {
          comparisons++;
          longestSilence = Math.max(longestSilence, ++sinceBeat);
          return comparator.applyAsInt(a, b);
        });
    Pulse pulse = () -> sinceBeat = 0;
    EntryMergesort mergesort = new EntryMergesort(order, entries, spare, pulse);

    new EntryQuicksort(entries, spare, mergesort, pulse).sort(1, count + 1);

    assertThat(entries).startsWith(outside).endsWith(outside);
    return Arrays.stream(entries, 1, count + 1).mapToInt(Entry::keyFrom).toArray();
  }
}
