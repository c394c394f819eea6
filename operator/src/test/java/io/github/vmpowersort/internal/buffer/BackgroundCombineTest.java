package io.github.vmpowersort.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.MergedRecords;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A record is a key, a count, and a trace that differs with each way of combining the same. */
class BackgroundCombineTest {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final int KEYS = 1 << 17;
  private static final int RECORD_BYTES = 2 + 3 * Integer.BYTES;
  private static final long PAUSE_NANOS = 300_000;

  private enum Slow {
    NOBODY,
    MAPPER,
    COMBINER
  }

  @Property(tries = 20, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void combinesTheSameRecordsTogetherAsIfTheMapperWaited(@ForAll long seed) throws IOException {
    List<Integer> waited = outcome(seed, false, Slow.NOBODY, KEYS);
    for (Slow slow : Slow.values()) {
      assertThat(outcome(seed, true, slow, KEYS).equals(waited)).as("slow %s", slow).isTrue();
    }
  }

  @Property(tries = 12, seed = "20261225", shrinking = ShrinkingMode.OFF)
  void aCombinerThatGrowsAfterCedingPagesKeepsTheBudget(@ForAll long seed) throws IOException {
    int growsFrom = new Random(~seed).nextInt(KEYS);
    assertThat(
            outcome(seed, true, Slow.MAPPER, growsFrom)
                .equals(outcome(seed, true, Slow.COMBINER, growsFrom)))
        .isTrue();
  }

  @Test
  void theMapperGoesOnIntoFreedPagesOfASinglePartition() throws IOException {
    CompletableFuture<Void> halted = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<Void>().orTimeout(1, TimeUnit.MINUTES);
    IntConsumer haltingAtTheLastKey =
        key -> {
          if (key == 99) {
            halted.complete(null);
            released.join();
          }
        };
    try (MapSide map = new MapSide(1, 1, true, new Summing(haltingAtTheLastKey, KEYS))) {
      // More than fit before a combine, since its merge needs pages too.
      int records = map.store.pageCapacity() * map.store.pageBytes() / RECORD_BYTES;
      for (int i = 0; i < records; i++) {
        map.emit(i % 100);
      }
      halted.orTimeout(1, TimeUnit.MINUTES).join();
      assertThat(released.complete(null)).as("emitted before the combiner ended").isTrue();
      assertThat(map.finish()).hasSize(3 * 100);
    }
  }

  @Test
  void aResultThatComesAllAtTheEndStaysInMemory() throws IOException {
    int distinct = 16_000;
    SegmentCombiner emittingLast =
        (records, out) -> {
          int[] counts = new int[distinct];
          while (records.next()) {
            counts[Summing.number(records, 0)] += Summing.number(records, 1);
          }
          for (int key = 0; key < distinct; key++) {
            Summing.append(out, key, counts[key], 0);
          }
        };
    try (MapSide map = new MapSide(1, 1, true, emittingLast)) {
      for (int i = 0; i < 200_000; i++) {
        map.emit(i % distinct);
      }
      assertThat(map.finish()).hasSize(3 * distinct);
      assertThat(map.buffer.spills()).isZero();
    }
  }

  @Test
  void aFailureReachesTheMapperOrElseTheFlush() {
    RuntimeException failure = new IllegalStateException("the combiner's own");
    for (int records : new int[] {70_000, 700_000}) {
      AtomicBoolean failed = new AtomicBoolean();
      IntConsumer failingOnce =
          key -> {
            if (key == 99 && !failed.getAndSet(true)) {
              throw failure;
            }
          };
      try (MapSide map = new MapSide(1, 1, true, new Summing(failingOnce, KEYS))) {
        assertThatThrownBy(
                () -> {
                  for (int i = 0; i < records; i++) {
                    map.emit(i % 100);
                  }
                  map.buffer.finishInput();
                })
            .isSameAs(failure);
      }
    }
  }

  /** The output's numbers, and then the spills. */
  private static List<Integer> outcome(long seed, boolean overlap, Slow slow, int growsFrom)
      throws IOException {
    Random random = new Random(seed);
    int partitions = new int[] {1, 3, 40}[random.nextInt(3)];
    double spillAt = new double[] {0.2, 0.8, 1}[random.nextInt(3)];
    int distinct = 1 << (8 + random.nextInt(10));
    int step = KEYS / distinct;
    IntConsumer pace = key -> pauseIf(slow == Slow.COMBINER && key % (KEYS / 16) == 0);
    try (MapSide map = new MapSide(partitions, spillAt, overlap, new Summing(pace, growsFrom))) {
      for (int left = 50_000 + random.nextInt(150_000); left > 0; left--) {
        map.emit(random.nextInt(distinct) * step);
        pauseIf(slow == Slow.MAPPER && left % 2000 == 0);
      }
      List<Integer> numbers = map.finish();
      numbers.add(map.buffer.spills());
      return numbers;
    }
  }

  private static void pauseIf(boolean wanted) {
    if (wanted) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /**
   * From the key {@code growsFrom} on it adds three records of count 0 for each that has a count.
   */
  private record Summing(IntConsumer beforeKey, int growsFrom) implements SegmentCombiner {
    @Override
    public void combine(MergedRecords records, PageWriter out) throws IOException {
      for (boolean more = records.next(); more; ) {
        int key = number(records, 0);
        beforeKey.accept(key);
        int count = 0;
        int trace = 1;
        for (; more && number(records, 0) == key; more = records.next()) {
          count += number(records, 1);
          trace = 31 * trace + number(records, 2);
          for (int i = 0; key >= growsFrom && number(records, 1) > 0 && i < 3; i++) {
            append(out, key, 0, 0);
          }
        }
        append(out, key, count, trace);
      }
    }

    private static int number(MergedRecords records, int index) {
      return Bytes.getInt(records.bytes(), records.keyFrom() + index * Integer.BYTES);
    }

    private static void append(PageWriter out, int key, int count, int trace) throws IOException {
      ByteBuffer record = ByteBuffer.allocate(RECORD_BYTES).put(new byte[] {4, 8});
      out.append(record.putInt(key).putInt(count).putInt(trace).array(), 0, RECORD_BYTES);
    }
  }

  private static final class MapSide implements AutoCloseable {
    final PageStore store;
    final SortBuffer buffer;
    private final Worker sorter = new Worker(Thread::new);
    private final Worker writer = new Worker(Thread::new);
    private final int partitions;
    private final int[] emitted = new int[KEYS];

    MapSide(int partitions, double spillAt, boolean overlap, SegmentCombiner combiner) {
      this.partitions = partitions;
      MemoryBudget budget = new MemoryBudget(BUFFER_BYTES, spillAt, partitions);
      store = budget.newStore(writer);
      buffer =
          RowBuffers.of(
              budget,
              store,
              budget.newSlices(),
              (space, bytes) -> new HeapFile(store, () -> {}),
              combiner,
              new Workers(sorter, writer, new Worker(null), overlap),
              () -> {});
    }

    void emit(int key) throws IOException {
      int partition = key * partitions / KEYS;
      Batch batch = buffer.batch();
      batch.beginRecord(partition);
      batch.write(ByteBuffer.allocate(4).putInt(key).array());
      batch.endKey();
      batch.write(ByteBuffer.allocate(8).putInt(1).putInt(emitted[key]++).array());
      batch.endRecord(partition);
    }

    /** Checks the counts, the order and the memory, and returns three numbers for each record. */
    List<Integer> finish() throws IOException {
      List<Integer> numbers = new ArrayList<>();
      buffer.finishInput();
      buffer.prepareOutput(10, true);
      buffer.writeOutput(page -> read(page, numbers), true);
      int[] counts = new int[KEYS];
      boolean ordered = true;
      for (int i = 0; i < numbers.size(); i += 3) {
        counts[numbers.get(i)] += numbers.get(i + 1);
        ordered &= i == 0 || numbers.get(i - 3) <= numbers.get(i);
      }
      assertThat(counts).isEqualTo(emitted);
      assertThat(ordered).isTrue();
      assertThat(buffer.peakBytes()).isLessThanOrEqualTo(BUFFER_BYTES);
      assertThat(store.hadSpans()).as("pages beyond the store's").isFalse();
      assertThat(store.pagesInUse()).isZero();
      return numbers;
    }

    private static void read(Page page, List<Integer> numbers) {
      Chunk chunk = new Chunk();
      for (int header = page.from; header < page.to; header = chunk.to()) {
        chunk.read(page.bytes, header);
        for (int record = chunk.from(); record < chunk.to(); record += RECORD_BYTES) {
          for (int at = record + 2; at < record + RECORD_BYTES; at += Integer.BYTES) {
            numbers.add(Bytes.getInt(page.bytes, at));
          }
        }
      }
    }

    @Override
    public void close() {
      sorter.close();
      writer.close();
    }
  }
}
