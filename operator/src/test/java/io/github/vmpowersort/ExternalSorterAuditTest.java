package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.SorterRig.Order;
import io.github.vmpowersort.SorterRig.Row;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.spi.SortListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A form or a guess that disagrees with the comparator never becomes a wrong result. */
class ExternalSorterAuditTest {
  private static final int RECORDS = 40_000;
  private static final int LATE = 10_000;
  private static final Comparator<byte[]> SIGNED = Comparator.comparingLong(key -> number(key));

  /** Each is right for keys that are not negative. */
  enum WrongForm {
    UNSIGNED(key -> key ^ Long.MIN_VALUE),
    BACKWARDS(key -> key < 0 ? Long.MIN_VALUE - key : key),
    TAKES_ALL_FOR_EQUAL(key -> Math.max(-1, key)),
    THROWS(key -> Math.addExact(Long.MIN_VALUE, key) - Long.MIN_VALUE);

    final KeyOrder order;

    WrongForm(LongUnaryOperator word) {
      KeyWord form = (bytes, from, length) -> word.applyAsLong(Order.number(bytes, from, length));
      order = KeyOrder.exact(form, SorterRig.raw(SIGNED)).because("my form");
    }
  }

  @TempDir Path directory;
  private final List<String> messages = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @EnumSource
  void aFormThatIsWrongOnTheFirstRecordsGivesWayToTheComparator(WrongForm form) throws IOException {
    for (int from : new int[] {0, 700}) {
      messages.clear();
      List<Row> rows = negativeFrom(from, 2);
      try (ExternalSorter sorter = builder(form.order.threadSafe()).build()) {
        SorterRig.addAll(sorter, rows);

        SorterRig.assertStablySorted(SorterRig.pull(sorter.finish()), rows, SIGNED);
        assertThat(messages).singleElement().asString().contains("my form", "failed its audit");
        assertThat(sorter.report().orderReason()).isEqualTo("my form failed its audit");
        assertThat(sorter.report().orderKind()).isNotEqualTo(KeyOrder.Kind.EXACT);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNSIGNED")
  void aFormThatGoesWrongLaterFailsTheSortByName(WrongForm form) throws IOException {
    assertFailsItsAudit(form, negativeFrom(LATE, 2));
  }

  /** All neighbours in a batch are then in order, but for one pair. */
  @Test
  void aFormThatMisplacesAWholeClassOfLaterKeysFailsTheSort() throws IOException {
    assertFailsItsAudit(WrongForm.UNSIGNED, negativeFrom(LATE, 10));
  }

  private void assertFailsItsAudit(WrongForm form, List<Row> rows) throws IOException {
    try (ExternalSorter sorter = builder(form.order).build()) {
      assertThatIllegalStateException()
          .isThrownBy(
              () -> {
                SorterRig.addAll(sorter, rows);
                SorterRig.pull(sorter.finish());
              })
          .withMessageContaining("my form failed its audit");
      assertThat(messages).isEmpty();
      SorterRig.assertEmpty(directory);
    }
  }

  @Test
  void aComparatorsOwnExceptionIsNotBlamedOnTheForm() throws IOException {
    RuntimeException own = new IllegalStateException("the comparator's own");
    KeyComparator throwing =
        SorterRig.raw(
            (left, right) -> {
              throw own;
            });
    try (ExternalSorter sorter = builder(KeyOrder.exact(KeyBytes.WHOLE, throwing)).build()) {
      assertThatThrownBy(() -> SorterRig.addAll(sorter, negativeFrom(0, 2))).isSameAs(own);
      assertThat(messages).isEmpty();
    }
  }

  @Test
  void aRightFormCostsFewComparisons() throws IOException {
    List<Row> rows = negativeFrom(RECORDS, 2);
    try (ExternalSorter sorter = builder(WrongForm.UNSIGNED.order).memory(16 << 20).build()) {
      SorterRig.addAll(sorter, rows);

      SorterRig.assertStablySorted(SorterRig.pull(sorter.finish()), rows, SIGNED);
      assertThat(sorter.report().orderKind()).isEqualTo(KeyOrder.Kind.EXACT);
      assertThat(sorter.report().comparatorCalls()).isLessThan(RECORDS / 15);
    }
  }

  /**
   * Rare odd keys belong elsewhere than their bytes suggest: a little, or far, either way. They
   * come first, so that later batches confirm a guess and it is a merge that meets them.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void aGuessThatMisleadsAMergeChangesNothing(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int distinct = 64 << random.nextInt(12);
    int oddKeys = 1 << random.nextInt(6);
    long offset = (random.nextBoolean() ? 1 : -1) * (2 * random.nextInt(1 << seed % 14) + 1);
    Comparator<byte[]> order =
        Comparator.comparingLong(key -> number(key) + (number(key) % 2 == 0 ? 0 : offset));
    int count = 10_000 + random.nextInt(30_000);
    List<Row> rows =
        SorterRig.numbered(count, i -> 2 * random.nextInt(distinct) + (i < oddKeys ? 1 : 0));
    try (ExternalSorter sorter = builder(KeyOrder.comparing(SorterRig.raw(order))).build()) {
      SorterRig.addAll(sorter, rows);

      SorterRig.assertStablySorted(read(sorter, seed), rows, order);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aComparatorThatStartsToLieInAGuessedMergeLosesNoRecord(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int rarity = 1 << seed % 12;
    AtomicBoolean lies = new AtomicBoolean();
    Comparator<byte[]> liar =
        (left, right) ->
            lies.get() && random.nextInt(rarity) == 0
                ? random.nextInt(3) - 1
                : SIGNED.compare(left, right);
    List<Row> rows = SorterRig.numbered(seed % 3 == 0 ? 40_000 : 15_000, i -> random.nextLong());
    try (ExternalSorter sorter = builder(KeyOrder.comparing(SorterRig.raw(liar))).build()) {
      SorterRig.addAll(sorter, rows);
      assertThat(sorter.report().orderKind()).isEqualTo(KeyOrder.Kind.GUESSED);
      lies.set(true);

      List<Row> output = read(sorter, seed);

      output.sort(Comparator.comparing(Row::key, SIGNED));
      SorterRig.assertStablySorted(output, rows, SIGNED);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aMergeByARightGuessTakesLittleMoreThanOneComparisonARecord(int seed) throws IOException {
    List<Row> rows = negativeFrom(0, 2);
    try (ExternalSorter sorter =
        builder(KeyOrder.comparing(SorterRig.raw(SIGNED))).memory(4 << 20).build()) {
      SorterRig.addAll(sorter, rows);
      SortedRecords records = sorter.finish();
      long before = sorter.report().comparatorCalls();

      SorterRig.assertStablySorted(read(records, seed), rows, SIGNED);
      // Playing every match would take over three.
      assertThat(sorter.report().comparatorCalls() - before).isLessThan(RECORDS * 5 / 4);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 14));
  }

  private static List<Row> read(ExternalSorter sorter, int seed) throws IOException {
    return read(sorter.finish(), seed);
  }

  private static List<Row> read(SortedRecords records, int seed) throws IOException {
    return seed % 2 == 0 ? SorterRig.pull(records) : SorterRig.drain(records);
  }

  private ExternalSorter.Builder builder(KeyOrder order) {
    SortListener listener =
        new SortListener() {
          @Override
          public void fellBack(String message) {
            messages.add(message);
          }
        };
    return SorterRig.small(directory).order(order).threads(Thread::new).listener(listener);
  }

  /** Random keys, of which one in so many is negative from some record on. */
  private static List<Row> negativeFrom(int first, int oneIn) {
    SplittableRandom random = new SplittableRandom(1);
    return SorterRig.numbered(
        RECORDS, i -> (i >= first && i % oneIn == 0 ? -1 : 1) * random.nextLong(1, 1L << 62));
  }

  private static long number(byte[] key) {
    return ByteBuffer.wrap(key).getLong();
  }
}
