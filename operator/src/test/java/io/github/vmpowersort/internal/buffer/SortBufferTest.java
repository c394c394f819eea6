package io.github.vmpowersort.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.Worker;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The merges that only a buffer of very many runs makes, with records that are bare numbers. */
class SortBufferTest {
  @Property(tries = 12, seed = "20260106", shrinking = ShrinkingMode.OFF)
  void mergesNeighboursInMemoryAndOverflowsToDisk(@ForAll long seed, @ForAll boolean ascending)
      throws IOException {
    Random random = new Random(seed);
    MemoryBudget budget = new MemoryBudget(2 << 20, 1, 1);
    Worker writer = new Worker(Thread::new);
    PageStore store = budget.newStore(writer);
    SortBuffer buffer = onHeapFiles(budget, store, new Worker(Thread::new), ascending, writer);
    int[] keys =
        IntStream.range(0, 150_000).map(i -> ascending ? i / 3 : random.nextInt(5000)).toArray();
    int runLength = 1 + random.nextInt(1200);
    Batch batch = buffer.batch();
    List<Row> emitted = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      emitted.add(new Row(0, keys[i], i));
      emitted.get(i).emitTo(batch, 0);
      if (random.nextInt(runLength) == 0) {
        batch.seal();
      }
    }
    buffer.finishInput();
    List<Row> output = new ArrayList<>();
    buffer.prepareOutput(10, false);
    buffer.writeOutput(page -> output.addAll(Row.of(page)), false);

    assertThat(output.equals(Row.sorted(emitted))).isTrue();
    assertThat(buffer.peakBytes()).isLessThanOrEqualTo(2 << 20);
    assertThat(store.pagesInUse()).isZero();
  }

  @Test
  void spillsBesideTheMapperOneAtATimeWithinTheBudget() throws IOException {
    MemoryBudget budget = new MemoryBudget(2 << 20, 1, 1);
    Worker writer = new Worker(Thread::new);
    PageStore store = budget.newStore(writer);
    AtomicInteger open = new AtomicInteger();
    Disk disk =
        (space, bytes) -> {
          assertThat(open.incrementAndGet()).as("files being written").isOne();
          return new HeapFile(store, open::decrementAndGet);
        };
    SortBuffer buffer =
        newBuffer(budget, store, disk, new Worker(Thread::new), true, writer, Thread::yield);
    Random random = new Random(1);
    Batch batch = buffer.batch();
    byte[] padding = new byte[400];
    for (int i = 0; i < 200_000; i++) {
      batch.beginRecord(0);
      new DataOutputStream(batch).writeInt(random.nextInt());
      batch.endKey();
      batch.write(padding, 0, padding.length);
      batch.endRecord(0);
    }
    buffer.finishInput();
    buffer.prepareOutput(100, false);
    buffer.writeOutput(page -> {}, false);
    assertThat(buffer.spills()).isGreaterThan(40);
    assertThat(buffer.recordsWritten()).isBetween(390_000L, 400_000L);
    assertThat(buffer.peakBytes()).isLessThanOrEqualTo(2 << 20);
  }

  @Property(tries = 12, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void aSlowDiskDoesNotMakeASpillLonger(@ForAll long seed) throws IOException {
    try (Worker behind = new Worker(Thread::new)) {
      assertThat(recordsWritten(seed, behind, 300_000))
          .isEqualTo(recordsWritten(seed, new Worker(null), 0));
    }
  }

  /** For a map of one to two buffers, which waits while its spills are merged. */
  private static long recordsWritten(long seed, Worker writer, long nanosPerPage)
      throws IOException {
    Random random = new Random(seed);
    MemoryBudget budget = new MemoryBudget(1 << 20, 0.8, 8);
    PageStore store = budget.newStore(writer);
    Disk disk =
        (space, bytes) ->
            new HeapFile(store, () -> {}) {
              @Override
              public void write(Page page) {
                LockSupport.parkNanos(nanosPerPage);
                super.write(page);
              }
            };
    SortBuffer buffer = newBuffer(budget, store, disk, new Worker(null), false, writer, () -> {});
    Batch batch = buffer.batch();
    byte[] padding = new byte[100 + random.nextInt(1000)];
    for (int left = 700_000 + random.nextInt(700_000); left > 0; left -= padding.length) {
      int partition = random.nextInt(8);
      batch.beginRecord(partition);
      new DataOutputStream(batch).writeInt(random.nextInt());
      batch.endKey();
      batch.write(padding, 0, padding.length);
      batch.endRecord(partition);
    }
    buffer.finishInput();
    buffer.prepareOutput(10, false);
    return buffer.recordsWritten();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThreadThatWillNotStartFailsTheSortForGood(boolean overlap) {
    MemoryBudget budget = new MemoryBudget(1 << 20, 1, 1);
    Worker writer = new Worker(null);
    PageStore store = budget.newStore(writer);
    Error refusal = new OutOfMemoryError("unable to create native thread");
    AtomicInteger threads = new AtomicInteger();
    Worker sorter =
        new Worker(
            work -> {
              if (threads.getAndIncrement() == 0) {
                throw refusal;
              }
              return new Thread(work);
            });
    Batch batch = onHeapFiles(budget, store, sorter, overlap, writer).batch();
    assertThatThrownBy(
            () -> {
              batch.beginRecord(0);
              new DataOutputStream(batch).writeInt(1);
              batch.endKey();
              batch.endRecord(0);
              batch.seal();
            })
        .isSameAs(refusal);
    assertThat(sorter.hasFailed()).isTrue();
    assertThatThrownBy(batch::finish).isSameAs(refusal);
  }

  private static SortBuffer onHeapFiles(
      MemoryBudget budget, PageStore store, Worker sorter, boolean overlap, Worker writer) {
    Disk disk = (space, bytes) -> new HeapFile(store, () -> {});
    return newBuffer(budget, store, disk, sorter, overlap, writer, () -> {});
  }

  private static SortBuffer newBuffer(
      MemoryBudget budget,
      PageStore store,
      Disk disk,
      Worker sorter,
      boolean overlap,
      Worker writer,
      Pulse pulse) {
    return RowBuffers.of(
        budget,
        store,
        budget.newSlices(),
        disk,
        null,
        new Workers(sorter, writer, new Worker(null), overlap),
        pulse);
  }
}
