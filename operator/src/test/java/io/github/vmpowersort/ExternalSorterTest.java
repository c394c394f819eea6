package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.SorterRig.Order;
import io.github.vmpowersort.SorterRig.Row;
import io.github.vmpowersort.SorterRig.Shape;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.MemoryAccount;
import io.github.vmpowersort.spi.RecordCursor;
import io.github.vmpowersort.spi.RecordStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random sorts through the public API, against the JDK's stable sort. */
class ExternalSorterTest {
  private static final int MB = 1 << 20;
  private static final int SEEDS = Integer.getInteger("seeds", 108);

  @TempDir Path directory;

  static IntStream seeds() {
    return IntStream.range(0, SEEDS);
  }

  private ExternalSorter.Builder randomOptions(Random random, int partitions) {
    ExternalSorter.Builder builder =
        ExternalSorter.builder()
            .memory(MB)
            .directory(directory)
            .partitions(partitions)
            .maxOpenFiles(random.nextBoolean() ? 2 : 64)
            .spillAt(random.nextInt(4) == 0 ? 0.02 + random.nextDouble() / 2 : 1);
    if (random.nextBoolean()) {
      builder.threads(Thread::new);
    }
    if (random.nextInt(6) == 0) {
      builder.codec(BlockCodec.deflate());
    }
    return builder;
  }

  private static Random randomFor(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sortsStablyWithinItsMemory(int seed) throws IOException {
    Random random = randomFor(seed);
    Order order = Order.values()[seed % Order.values().length];
    Shape shape = Shape.values()[seed / Order.values().length % Shape.values().length];
    int partitions = new int[] {1, 3, 5000}[random.nextInt(3)];
    boolean large = random.nextBoolean();
    List<Row> rows = SorterRig.rows(random, shape, partitions, random.nextInt(3 * MB), large);

    try (ExternalSorter sorter = randomOptions(random, partitions).order(order.order).build()) {
      SorterRig.addAll(sorter, rows);
      SortedRecords records = sorter.finish();
      List<Row> sorted = random.nextBoolean() ? SorterRig.pull(records) : SorterRig.drain(records);

      SorterRig.assertStablySorted(sorted, rows, order.oracle);
      SorterRig.assertEmpty(directory);
      assertThat(sorter.report().peakBytes()).isLessThanOrEqualTo(MB);
      assertThat(sorter.report().recordsOut()).isEqualTo(rows.size());
      assertThat(sorter.report().orderReason()).doesNotContain("audit");
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesMemoryBackAtAnyRecordAndKeepsToWhatTheHostGrants(int seed) throws IOException {
    Random random = randomFor(~seed);
    Order order = Order.values()[seed % Order.values().length];
    Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
    List<Row> rows = SorterRig.rows(random, shape, 3, 1 + random.nextInt(MB), random.nextBoolean());
    Account account = new Account(random.nextInt(3 * MB / 2));

    try (ExternalSorter sorter =
        randomOptions(random, 3).order(order.order).account(account).build()) {
      int cut = random.nextInt(rows.size());
      SorterRig.addAll(sorter, rows.subList(0, cut));
      if (random.nextBoolean()) {
        sorter.releaseMemory();
        assertThat(account.held).isLessThan(MB / 2);
      }
      SorterRig.addAll(sorter, rows.subList(cut, rows.size()));
      SortedRecords records = sorter.finish();
      if (random.nextInt(4) == 0) {
        sorter.releaseMemory();
      }
      List<Row> sorted = new ArrayList<>();
      while (records.next()) {
        ByteBuffer earlierView = records.value();
        if (random.nextInt(rows.size()) < 2) {
          sorter.releaseMemory();
          assertThat(account.held).isZero();
          assertThat(earlierView).isEqualTo(records.value());
        }
        sorted.add(Row.of(records));
      }

      SorterRig.assertStablySorted(sorted, rows, order.oracle);
      assertThat(account.held).isZero();
    }
  }

  /**
   * Joining values is associative, so any passes must give the values of each key in their order.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void aCombinerSeesEveryRecordInOrderAndNoMoreOftenThanItAllows(int seed) throws IOException {
    Random random = randomFor(seed + 1_000_000);
    Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
    List<Row> rows =
        SorterRig.rows(random, shape, 3, 1 + random.nextInt(3 * MB), random.nextInt(4) == 0);
    Combiner.Freedom last = Combiner.Freedom.values()[seed % 3];
    Numbering combiner = new Numbering(last, random.nextInt(60), random.nextInt(3) == 0);

    try (ExternalSorter sorter = randomOptions(random, 3).combiner(combiner).build()) {
      int cut = random.nextInt(rows.size());
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        byte[] value = Arrays.copyOf(Numbering.valueOf(0, i), 8 + row.value().length / 8);
        sorter.add(row.partition(), row.key(), value);
        if (i == cut && seed % 5 == 0) {
          sorter.releaseMemory();
        }
      }
      SortedRecords records = sorter.finish();
      List<Row> seen = new ArrayList<>();
      for (Row result : random.nextBoolean() ? SorterRig.pull(records) : SorterRig.drain(records)) {
        ByteBuffer value = ByteBuffer.wrap(result.value());
        int passes = value.getInt();
        assertThat(passes)
            .isBetween(1, last == Combiner.Freedom.REPEATEDLY ? Integer.MAX_VALUE : 1);
        while (value.hasRemaining()) {
          seen.add(rows.get(value.getInt()));
        }
      }

      SorterRig.assertStablySorted(seen, rows, Arrays::compareUnsigned);
      assertThat(last != Combiner.Freedom.WHOLE_INPUT || combiner.calls <= 3).isTrue();
      SorterRig.assertEmpty(directory);
    }
  }

  /** Its result is the most passes that any part has had, and then the numbers of the records. */
  private static final class Numbering implements Combiner {
    private final Freedom last;
    private final boolean keepsRecordsApart;
    private int asksUntilFree;
    int calls;

    Numbering(Freedom last, int asksUntilFree, boolean keepsRecordsApart) {
      this.last = last;
      this.asksUntilFree = asksUntilFree;
      this.keepsRecordsApart = keepsRecordsApart;
    }

    static byte[] valueOf(int passes, int number) {
      return ByteBuffer.allocate(8).putInt(passes).putInt(number).array();
    }

    @Override
    public Freedom freedom() {
      return asksUntilFree-- > 0 ? Freedom.WHOLE_INPUT : last;
    }

    @Override
    public void combine(RecordCursor input, RecordStream output) throws IOException {
      calls++;
      for (boolean more = input.next(); more; ) {
        byte[] key = Row.of(input).key();
        ByteArrayOutputStream numbers = new ByteArrayOutputStream();
        int passes = 0;
        do {
          int own = input.value().getInt();
          passes = Math.max(passes, own);
          numbers.write(
              input.array(), input.valueOffset() + 4, own == 0 ? 4 : input.valueLength() - 4);
          more = input.next();
          assertThat(more && input.repeatsKey() && !input.key().equals(ByteBuffer.wrap(key)))
              .isFalse();
        } while (more && !keepsRecordsApart && input.key().equals(ByteBuffer.wrap(key)));
        output.begin();
        output.write(key);
        output.endKey();
        output.writeInt(passes + 1);
        numbers.writeTo(output);
        output.end();
      }
    }
  }

  private static final class Account implements MemoryAccount {
    private final long limit;
    volatile long held;

    Account(long limit) {
      this.limit = limit;
    }

    @Override
    public synchronized boolean tryAcquire(long bytes) {
      boolean fits = held + bytes <= limit;
      held += fits ? bytes : 0;
      return fits;
    }

    @Override
    public synchronized void release(long bytes) {
      held -= bytes;
      assertThat(held).isNotNegative();
    }
  }
}
