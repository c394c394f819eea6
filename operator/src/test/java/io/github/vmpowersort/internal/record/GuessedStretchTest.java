package io.github.vmpowersort.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A merge that goes by a guess gives what the comparator alone would give. */
class GuessedStretchTest {
  private static final int RECORD_BYTES = 2 + 2 * Integer.BYTES;

  private record Row(int key, int number) {}

  boolean comparatorLies;
  private long comparisons;

  private List<KeyField> guesses = List.of(bitsOfKey(-1));

  @Test
  void aRightGuessTakesLittleMoreThanOneComparisonARecord() throws IOException {
    Random random = new Random(1);
    List<List<Row>> runs = runs(32, () -> 2000, random::nextInt, Comparator.naturalOrder());
    List<Row> merged = merge(runs, Comparator.naturalOrder(), 1 << 16);
    assertThat(merged.equals(stablySorted(runs, Comparator.naturalOrder()))).isTrue();
    // Playing every match would take five.
    assertThat((double) comparisons / merged.size()).isLessThan(1.25);
  }

  @Test
  void aGuessThatMostlyTiesCostsNoMoreThanPlayingEveryMatch() throws IOException {
    Random random = new Random(2);
    List<List<Row>> runs = runs(16, () -> 4000, () -> random.nextInt(1 << 25), Integer::compare);
    guesses = List.of(bitsOfKey(0xFF000000));
    List<Row> merged = merge(runs, Integer::compare, 1 << 16);
    assertThat(merged.equals(stablySorted(runs, Integer::compare))).isTrue();
    assertThat((double) comparisons / merged.size()).isLessThan(4.1);
  }

  /** A wrong code would cost only time, so it is the count of comparisons that would show it. */
  @Property(tries = 60, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void severalRightGuessesTakeNoMoreWithEqualKeysOrWithout(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    guesses = new ArrayList<>();
    for (int rest = -1; rest != 0; ) {
      int next = guesses.size() + 1 < OpaqueOrder.MAX_GUESSES ? rest >>> 1 + random.nextInt(12) : 0;
      int mask = rest & ~next;
      // Bits at the bottom of a digit are left out of its code.
      boolean low = random.nextBoolean();
      guesses.add(low ? (bytes, from, to, i) -> Bytes.getInt(bytes, from) & mask : bitsOfKey(mask));
      rest = next;
    }
    int varying = random.nextInt() & (random.nextBoolean() ? -1 : random.nextInt());
    List<List<Row>> runs = runs(16, () -> 2000, () -> random.nextInt() & varying, Integer::compare);
    List<Row> merged = merge(runs, Integer::compare, 1 << 16);

    assertThat(merged.equals(stablySorted(runs, Integer::compare))).isTrue();
    assertThat((double) comparisons / merged.size()).isLessThan(1.25);
  }

  /** Rare odd keys belong elsewhere than their bytes suggest: a little, or far, either way. */
  @Property(tries = 300, seed = "20261221", shrinking = ShrinkingMode.OFF)
  void aGuessThatMisleadsAnywhereChangesNothing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int distinct = 4 << random.nextInt(14);
    int rarity = 1 << random.nextInt(13);
    int offset =
        (random.nextBoolean() ? 1 : -1) * (2 * random.nextInt(1 << random.nextInt(14)) + 1);
    Comparator<Integer> order = Comparator.comparingInt(key -> key % 2 == 0 ? key : key + offset);
    int longest = 1 << random.nextInt(11);
    int lowBits = (1 << random.nextInt(12)) - 1;
    guesses = List.of(bitsOfKey(~lowBits), bitsOfKey(lowBits & -(1 << random.nextInt(3))));
    List<List<Row>> runs =
        runs(
            3 + random.nextInt(12),
            () -> 1 + random.nextInt(longest),
            () -> 2 * random.nextInt(distinct) + (random.nextInt(rarity) == 0 ? 1 : 0),
            order);
    List<Row> merged = merge(runs, order, 64 << random.nextInt(11));
    assertThat(merged.equals(stablySorted(runs, order))).as("stably sorted").isTrue();
  }

  @Property(tries = 50, seed = "20261222", shrinking = ShrinkingMode.OFF)
  void aComparatorThatSometimesLiesLosesNoRecord(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int rarity = 1 << random.nextInt(12);
    List<List<Row>> runs = runs(8, () -> 500, random::nextInt, Comparator.naturalOrder());
    comparatorLies = true;
    Comparator<Integer> liar =
        (left, right) ->
            random.nextInt(rarity) == 0 ? random.nextInt(3) - 1 : left.compareTo(right);
    List<Row> merged = merge(runs, liar, 1 << 12);
    merged.sort(Comparator.comparingInt(Row::key).thenComparingInt(Row::number));
    assertThat(merged.equals(stablySorted(runs, Comparator.naturalOrder()))).isTrue();
  }

  private static KeyField bitsOfKey(int mask) {
    return (bytes, from, to, index) -> (long) (Bytes.getInt(bytes, from) & mask) << Integer.SIZE;
  }

  private static List<List<Row>> runs(
      int count, IntSupplier lengths, IntSupplier keys, Comparator<Integer> order) {
    List<List<Row>> runs = new ArrayList<>();
    int number = 0;
    while (runs.size() < count) {
      List<Row> run = new ArrayList<>();
      for (int left = lengths.getAsInt(); left > 0; left--) {
        run.add(new Row(keys.getAsInt(), number++));
      }
      run.sort(Comparator.comparing(Row::key, order));
      runs.add(run);
    }
    return runs;
  }

  private static List<Row> stablySorted(List<List<Row>> runs, Comparator<Integer> order) {
    return runs.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(Row::key, order))
        .toList();
  }

  private List<Row> merge(List<List<Row>> runs, Comparator<Integer> keys, int pageBytes)
      throws IOException {
    OpaqueOrder order =
        new OpaqueOrder(
            (left, i, leftLength, right, j, rightLength) -> {
              comparisons++;
              return keys.compare(Bytes.getInt(left, i), Bytes.getInt(right, j));
            });
    guesses.forEach(order::addGuess);
    comparisons = 0;
    PageStore store = new PageStore(8 << 20, pageBytes, 4);
    List<MemoryRun> stored = new ArrayList<>();
    for (List<Row> run : runs) {
      stored.add(store(run, store));
    }
    MemoryRun result = new MemoryRun(store);
    PageWriter out = new PageWriter(store, result);
    RecordMerge merge = new RecordMerge(stored, order, () -> {});
    assertThat(merge.nextPartition()).isTrue();
    move(merge, out, keys);
    out.finish();
    List<Row> rows = read(result);
    assertThat(store.pagesInUse()).isZero();
    return rows;
  }

  void move(RecordMerge merge, PageWriter out, Comparator<Integer> keys) throws IOException {
    merge.drainTo(out);
  }

  private static MemoryRun store(List<Row> rows, PageStore store) throws IOException {
    MemoryRun run = new MemoryRun(store);
    PageWriter out = new PageWriter(store, run);
    for (Row row : rows) {
      ByteBuffer record = ByteBuffer.allocate(RECORD_BYTES).put(new byte[] {4, 4});
      out.append(record.putInt(row.key).putInt(row.number).array(), 0, RECORD_BYTES);
    }
    out.finish();
    return run;
  }

  private static List<Row> read(MemoryRun run) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Chunk chunk = new Chunk(); run.next(chunk); ) {
      for (int at = chunk.from; at < chunk.to; at += RECORD_BYTES) {
        rows.add(new Row(Bytes.getInt(chunk.bytes, at + 2), Bytes.getInt(chunk.bytes, at + 6)));
      }
    }
    return rows;
  }
}
