package io.github.vmpowersort.internal.buffer;

import static io.github.vmpowersort.internal.buffer.FileSort.MERGE_FACTOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.internal.record.Worker;
import java.io.File;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The last merge on two threads, over real spill files, however many cores the machine has. */
class SlicedMergeTest {
  private static final int BUFFER_BYTES = 1 << 20;

  @Property(tries = 40, seed = "20261222", shrinking = ShrinkingMode.OFF)
  void writesEachRecordOnceInItsSliceAndInOrder(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int partitions = 8 + random.nextInt(1 << random.nextInt(9)) % 240;
    int emptyPartition = random.nextInt(partitions);
    int direction = random.nextInt(3) - 1;
    int padding = 20 << random.nextInt(7);
    int bytes = 600_000 + random.nextInt(2_000_000);
    try (FileSort sort = newSort(partitions, new Worker(Thread::new))) {
      sort.fill(
          bytes / (10 + padding),
          padding,
          i -> (emptyPartition + 1 + random.nextInt(partitions - 1)) % partitions,
          i -> direction == 0 ? random.nextInt(300) : direction * i);
      assertThat(sort.buffer.canSliceOutput(MERGE_FACTOR)).isEqualTo(padding <= 40);

      SlicedRows output = new SlicedRows(sort.slices);
      sort.buffer.writeSlicedOutput(output);

      assertThat(output.all().equals(Row.sorted(sort.emitted))).isTrue();
      assertThat(sort.store.pagesInUse()).isZero();
      assertThat(sort.buffer.peakBytes()).isLessThanOrEqualTo(BUFFER_BYTES);
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  @Test
  void spillsShrinkAsTheOutputGrows() throws IOException {
    // With no thread of its own, the helper takes every slice in turn.
    try (FileSort sort = newSort(16, new Worker(null))) {
      sort.fill(30_000, 90, i -> i % 16, i -> i * 7919 % 1000);
      long[] spilled = new long[16];
      sort.buffer.writeSlicedOutput(
          slice -> {
            spilled[slice] =
                Arrays.stream(sort.directory.listFiles()).mapToLong(File::length).sum();
            return new SlicedRows(sort.slices).open(slice);
          });
      assertThat(spilled).isSorted();
      assertThat(spilled[15]).isGreaterThan(2_000_000);
      assertThat(spilled[0]).isLessThan(spilled[15] / 10);
    }
  }

  @Test
  void spillsThatWaitForTheMergeLetGoOfTheirWriters() throws IOException {
    try (FileSort sort = newSort(16, new Worker(null))) {
      sort.fill(30_000, 90, i -> i % 16, i -> i * 7919 % 1000);
      System.gc();
      assertThat(sort.fileWriters).hasSizeGreaterThan(2).allMatch(file -> file.get() == null);
      assertThat(sort.buffer.spills()).isEqualTo(sort.fileWriters.size());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 14, 7, 0})
  void aSliceThatFailsFailsTheMerge(int failing) throws IOException {
    IOException full = new IOException("No space left on device");
    FileSort sort = newSort(16, new Worker(Thread::new));
    try (sort) {
      sort.fill(30_000, 90, i -> i % 16, i -> i * 7919 % 1000);
      SlicedFile file =
          slice -> {
            if (slice == failing) {
              throw full;
            }
            return new SlicedRows(sort.slices).open(slice);
          };
      assertThatThrownBy(() -> sort.buffer.writeSlicedOutput(file)).isSameAs(full);
      sort.stop();
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  /** An interrupt closes the channel that both threads write to. */
  @Test
  void theHelpersInterruptIsTheCauseAndNotTheFileThatItClosed() throws IOException {
    Thread mapper = Thread.currentThread();
    IOException interrupt = new ClosedByInterruptException();
    CompletableFuture<Void> mapperBegun = new CompletableFuture<>();
    CompletableFuture<Void> closed = new CompletableFuture<>();
    SlicedFile file =
        slice -> {
          if (Thread.currentThread() == mapper) {
            mapperBegun.complete(null);
            closed.join();
            throw new ClosedChannelException();
          }
          mapperBegun.join();
          closed.complete(null);
          throw interrupt;
        };
    try (FileSort sort = newSort(16, new Worker(Thread::new))) {
      sort.fill(30_000, 90, i -> i % 16, i -> i * 7919 % 1000);
      assertThatThrownBy(() -> sort.buffer.writeSlicedOutput(file)).isSameAs(interrupt);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "too little,          16,  16,  4000,   40, 0",
    "too many spills,     16,  16,  160000, 40, 0",
    "one slice has half,  16,  2,   40000,  40, 0",
    "wide records,        16,  16,  20000,  90, 0",
    "larger than a page,  16,  16,  40000,  40, 9000",
    "no room for sizes,   999, 999, 40000,  40, 0"
  })
  void isDeclinedFor(
      String reason, int partitions, int used, int records, int padding, int firstPadding)
      throws IOException {
    try (FileSort sort = newSort(partitions, new Worker(Thread::new))) {
      new Row(0, 0, 0).emitTo(sort.buffer.batch(), firstPadding);
      sort.fill(records, padding, i -> i % used, i -> i * 7919 % 1000);
      assertThat(sort.buffer.canSliceOutput(MERGE_FACTOR)).as(reason).isFalse();
    }
  }

  private static FileSort newSort(int partitions, Worker writer) throws IOException {
    return new FileSort(BUFFER_BYTES, partitions, writer, new Worker(Thread::new));
  }
}
