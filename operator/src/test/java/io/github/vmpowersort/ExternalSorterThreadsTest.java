package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.vmpowersort.SorterRig.Order;
import io.github.vmpowersort.SorterRig.Row;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.RecordCursor;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Timing changes no result, and a user's code is never run on two threads at once. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExternalSorterThreadsTest {
  private static final int KEYS = 1 << 17;
  private static final long PAUSE_NANOS = 300_000;

  private enum Slow {
    NO_THREADS,
    NOBODY,
    CALLER,
    COMBINER,
    DISK
  }

  @TempDir Path directory;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 7));
  }

  /** So even a sum of floats comes out the same in every run. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theSameRecordsAreCombinedTogetherWhoeverIsSlow(int seed) throws IOException {
    List<Long> alone = combine(seed, Slow.NO_THREADS);

    for (Slow slow : EnumSet.range(Slow.NOBODY, Slow.DISK)) {
      assertThat(combine(seed, slow).equals(alone)).as("slow: %s", slow).isTrue();
    }
  }

  /** Checks the counts and the memory, and returns each value, and then the spills. */
  private List<Long> combine(int seed, Slow slow) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int partitions = new int[] {1, 3, 40}[random.nextInt(3)];
    int distinct = 1 << 8 + random.nextInt(10);
    int growsFrom = seed % 2 == 0 ? KEYS : random.nextInt(KEYS);
    IntConsumer pace = key -> pauseIf(slow == Slow.COMBINER && key % (KEYS / 16) == 0);
    int[] counts = new int[KEYS];
    List<Long> outcome = new ArrayList<>();
    try (ExternalSorter sorter =
        builder(slow)
            .partitions(partitions)
            .spillAt(new double[] {0.2, 0.8, 1}[random.nextInt(3)])
            .combiner(new Summing(pace, growsFrom))
            .build()) {
      for (int left = 50_000 + random.nextInt(100_000); left > 0; left--) {
        int key = random.nextInt(distinct) * (KEYS / distinct);
        Summing.write(sorter.stream(key * partitions / KEYS), key, 1, counts[key]++);
        pauseIf(slow == Slow.CALLER && left % 2000 == 0);
      }
      for (Row row : SorterRig.drain(sorter.finish())) {
        counts[ByteBuffer.wrap(row.key()).getInt()] -= ByteBuffer.wrap(row.value()).getInt();
        outcome.add(ByteBuffer.wrap(row.value()).getLong());
      }
      assertThat(Arrays.equals(counts, new int[KEYS])).as("each record counts once").isTrue();
      assertThat(sorter.report().peakBytes()).isLessThanOrEqualTo(1 << 20);
      outcome.add(sorter.report().bytesSpilled());
    }
    return outcome;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSlowDiskOrCallerChangesNeitherTheResultNorWhatIsSpilled(int seed) throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    SorterRig.Shape shape = SorterRig.Shape.values()[seed % SorterRig.Shape.values().length];
    boolean splitKeys = seed % 3 == 0;
    List<Row> rows = SorterRig.rows(random, shape, 3, 1_500_000, splitKeys);
    Set<Long> spilled = new HashSet<>();
    for (Slow slow : List.of(Slow.NO_THREADS, Slow.CALLER, Slow.DISK)) {
      try (ExternalSorter sorter = builder(slow).partitions(3).build()) {
        for (int tenth = 0; tenth < 10; tenth++) {
          int from = rows.size() * tenth / 10;
          SorterRig.addAll(sorter, rows.subList(from, rows.size() * (tenth + 1) / 10));
          pauseIf(slow == Slow.CALLER);
        }

        SorterRig.assertStablySorted(SorterRig.drain(sorter.finish()), rows, Order.BYTES.oracle);
        assertThat(sorter.report().peakBytes()).isLessThanOrEqualTo(1 << 20);
        spilled.add(sorter.report().recordsSpilled());
      }
    }
    assertThat(spilled).doesNotContain(0L);
    // Whether split keys find room without a spill depends on which slabs happen to be idle.
    if (!splitKeys) {
      assertThat(spilled).hasSize(1);
    }
  }

  @Test
  void recordsAreAddedWhileTheCombinerRuns() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    CompletableFuture<Void> halted = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<Void>().orTimeout(1, TimeUnit.MINUTES);
    IntConsumer halting =
        key -> {
          halted.complete(null);
          released.join();
        };
    try (ExternalSorter sorter =
        builder(Slow.NOBODY).spillAt(0.3).combiner(new Summing(halting, KEYS)).build()) {
      // More than starts the first pass, and less than starts the second.
      for (int i = 0; i < 15_000; i++) {
        Summing.write(sorter.stream(0), i % 100, 1, 0);
      }

      halted.orTimeout(1, TimeUnit.MINUTES).join();
      assertThat(released.complete(null)).as("added before the combiner ended").isTrue();
      assertThat(SorterRig.pull(sorter.finish())).hasSize(100);
    }
  }

  @Test
  void aResultThatComesAllAtTheEndStaysInMemory() throws IOException {
    int distinct = 4000;
    Combiner emittingLast =
        (input, output) -> {
          int[] counts = new int[distinct];
          while (input.next()) {
            counts[input.key().getInt()] += input.value().getInt();
          }
          for (int key = 0; key < distinct; key++) {
            Summing.write(output, key, counts[key], 0);
          }
        };
    try (ExternalSorter sorter = builder(Slow.NOBODY).combiner(emittingLast).build()) {
      for (int i = 0; i < 50 * distinct; i++) {
        Summing.write(sorter.stream(0), i % distinct, 1, 0);
      }

      assertThat(SorterRig.pull(sorter.finish()))
          .hasSize(distinct)
          .allMatch(row -> ByteBuffer.wrap(row.value()).getInt() == 50);
      assertThat(sorter.report().spills()).isZero();
    }
  }

  /**
   * The caller, the comparator and the form may share state, since the order is not thread-safe. So
   * one token stands for all of them, and the caller holds it between its calls.
   */
  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void anOrderIsUsedByOneThreadAtATimeWhileTheCallerWaits(boolean hasForm, boolean combines)
      throws IOException {
    Exclusive state = new Exclusive();
    KeyComparator plain = SorterRig.raw(Order.GUESSABLE.oracle);
    KeyComparator comparator =
        (left, i, m, right, j, n) -> (int) state.use(() -> plain.compare(left, i, m, right, j, n));
    KeyWord form = (bytes, from, n) -> state.use(() -> Order.number(bytes, from, n) >> 4);
    ExternalSorter.Builder builder =
        builder(Slow.DISK)
            .order(hasForm ? KeyOrder.prefix(form, comparator) : KeyOrder.comparing(comparator));
    SplittableRandom random = new SplittableRandom(1);
    List<Row> rows = SorterRig.numbered(70_000, i -> random.nextInt(1 << 20));
    try (ExternalSorter sorter = (combines ? builder.combiner(SorterRig::copy) : builder).build()) {
      for (Row row : rows) {
        sorter.add(row.key(), row.value());
        state.use(System::nanoTime);
      }

      SorterRig.assertStablySorted(SorterRig.drain(sorter.finish()), rows, Order.GUESSABLE.oracle);
      assertThat(state.clashes).hasValue(0);
    }
  }

  @Test
  void aCombinerRunsOnOneThreadAtATimeAndNotWithinTheCallersSerializer() throws IOException {
    AtomicInteger running = new AtomicInteger();
    Thread caller = Thread.currentThread();
    AtomicBoolean adding = new AtomicBoolean(true);
    Combiner combiner =
        (input, output) -> {
          assertThat(running.incrementAndGet()).isOne();
          assertThat(adding.get() && Thread.currentThread().equals(caller)).isFalse();
          pauseIf(true);
          SorterRig.copy(input, output);
          running.decrementAndGet();
        };
    List<Row> rows = SorterRig.rows(new Random(1), SorterRig.Shape.RANDOM, 3, 3 << 20, true);
    try (ExternalSorter sorter = builder(Slow.DISK).partitions(3).combiner(combiner).build()) {
      SorterRig.addAll(sorter, rows);
      adding.set(false);

      SorterRig.assertStablySorted(SorterRig.drain(sorter.finish()), rows, Order.BYTES.oracle);
    }
  }

  private ExternalSorter.Builder builder(Slow slow) {
    ExternalSorter.Builder builder =
        SorterRig.small(directory)
            .files(
                new WatchedFiles(
                    call -> pauseIf(slow == Slow.DISK && call != WatchedFiles.Call.READ)));
    return slow == Slow.NO_THREADS ? builder : builder.threads(Thread::new);
  }

  private static void pauseIf(boolean wanted) {
    if (wanted) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** Counts the times that two threads were within it. */
  private static final class Exclusive {
    final AtomicInteger clashes = new AtomicInteger();
    private final AtomicInteger users = new AtomicInteger();

    long use(LongSupplier work) {
      if (users.incrementAndGet() > 1) {
        clashes.incrementAndGet();
      }
      long result = work.getAsLong();
      users.decrementAndGet();
      return result;
    }
  }

  /**
   * A value is a count, and a trace that differs with each way of combining the same records. From
   * the key {@code growsFrom} on, it adds three records of count 0 for each that has a count.
   */
  private record Summing(IntConsumer beforeKey, int growsFrom) implements Combiner {
    @Override
    public void combine(RecordCursor input, RecordStream output) throws IOException {
      for (boolean more = input.next(); more; ) {
        int key = number(input, 0);
        beforeKey.accept(key);
        int count = 0;
        int trace = 1;
        for (; more && number(input, 0) == key; more = input.next()) {
          count += number(input, 1);
          trace = 31 * trace + number(input, 2);
          for (int i = 0; key >= growsFrom && number(input, 1) > 0 && i < 3; i++) {
            write(output, key, 0, 0);
          }
        }
        write(output, key, count, trace);
      }
    }

    private static int number(RecordCursor record, int index) {
      return Bytes.getInt(record.array(), record.keyOffset() + index * Integer.BYTES);
    }

    static void write(RecordStream out, int key, int count, int trace) throws IOException {
      out.begin();
      out.writeInt(key);
      out.endKey();
      out.writeInt(count);
      out.writeInt(trace);
      out.end();
    }
  }
}
