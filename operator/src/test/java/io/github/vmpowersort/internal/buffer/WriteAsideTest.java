package io.github.vmpowersort.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Worker;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spills of which an assistant writes some pieces. */
class WriteAsideTest {
  /**
   * A spill of this buffer is at once asked for more than two pieces, so it sets the second aside.
   */
  private static final int LARGE_BUFFER_BYTES = 200 << 20;

  private static final int LARGE_PADDING = 4000;
  private static final int SMALL_BUFFER_BYTES = 1 << 20;

  @Property(tries = 40, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void changesNeitherTheOutputNorHowMuchIsSpilled(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    AtomicInteger setAside = new AtomicInteger();
    long writerNanos = random.nextInt(3) * 20_000L;
    long assistantNanos = random.nextInt(3) * 100_000L;

    long written = sort(seed, 1 + random.nextInt(10), writerNanos, assistantNanos, setAside);

    assertThat(setAside).hasPositiveValue();
    assertThat(written).isEqualTo(sort(seed, 0, 0, 0, setAside));
  }

  /** Checks the output and the memory, and returns the records written. */
  private static long sort(
      long seed, int piecePages, long writerNanos, long assistantNanos, AtomicInteger setAside)
      throws IOException {
    Random random = new Random(seed);
    MemoryBudget budget = new MemoryBudget(SMALL_BUFFER_BYTES, 1, 8);
    Worker writer = new Worker(Thread::new);
    PageStore store = budget.newStore(writer);
    Disk disk =
        (space, bytes) ->
            new HeapFile(store, () -> {}) {
              private int pages;

              @Override
              public void write(Page page) {
                LockSupport.parkNanos(writerNanos);
                pages++;
                super.write(page);
              }

              @Override
              public int piecePages() {
                return piecePages;
              }

              @Override
              public boolean isBetweenPieces() {
                return pages % piecePages == 0;
              }

              @Override
              public Worker.Step setAside(List<Page> piece, PageSink written) {
                assertThat(piece).hasSize(piecePages);
                assertThat(isBetweenPieces()).isTrue();
                setAside.incrementAndGet();
                piece.forEach(super::write);
                return () -> {
                  for (Page page : piece) {
                    LockSupport.parkNanos(assistantNanos);
                    written.accept(page);
                  }
                };
              }
            };
    try (Workers workers =
        new Workers(new Worker(Thread::new), writer, new Worker(Thread::new), true)) {
      SortBuffer buffer = RowBuffers.plain(budget, store, budget.newSlices(), disk, workers);
      List<Row> emitted = fill(buffer, random);
      List<Row> output = new ArrayList<>();
      buffer.prepareOutput(20, false);
      buffer.writeOutput(page -> output.addAll(Row.of(page)), false);

      assertThat(output.equals(Row.sorted(emitted))).isTrue();
      assertThat(store.hadSpans()).as("memory taken beside the pages").isFalse();
      assertThat(buffer.peakBytes()).isLessThanOrEqualTo(SMALL_BUFFER_BYTES);
      assertThat(store.pagesInUse()).isZero();
      return buffer.recordsWritten();
    }
  }

  private static List<Row> fill(SortBuffer buffer, Random random) throws IOException {
    List<Row> emitted = new ArrayList<>();
    int mostPadding = 30 << random.nextInt(7);
    int direction = random.nextInt(4) - 1;
    for (int left = 1_500_000 + random.nextInt(1_500_000); left > 0; ) {
      int number = emitted.size();
      int key = direction % 2 == 0 ? random.nextInt(3000) : direction * number;
      int padding = random.nextInt(mostPadding);
      emitted.add(new Row(random.nextInt(8), key, number));
      emitted.get(number).emitTo(buffer.batch(), padding);
      left -= 10 + padding;
    }
    buffer.finishInput();
    return emitted;
  }

  @ParameterizedTest
  @CsvSource({"1, false", "16, false", "16, true", "300, true"})
  void piecesAreReadBackWholeOrInSlices(int partitions, boolean sliced) throws IOException {
    AtomicInteger assistants = new AtomicInteger();
    Worker assistant =
        new Worker(work -> new Thread(work, "assistant " + assistants.incrementAndGet()));
    try (FileSort sort =
        new FileSort(LARGE_BUFFER_BYTES, partitions, new Worker(Thread::new), assistant)) {
      fillOneAndAHalfBuffers(sort, partitions);
      assertThat(assistants).hasPositiveValue();

      List<Row> output = new ArrayList<>();
      if (sliced) {
        SlicedRows file = new SlicedRows(sort.slices);
        sort.buffer.writeSlicedOutput(file);
        output.addAll(file.all());
      } else {
        sort.buffer.writeOutput(page -> output.addAll(Row.of(page)), false);
      }

      assertThat(output.equals(Row.sorted(sort.emitted))).isTrue();
      assertThat(sort.store.pagesInUse()).isZero();
      assertThat(sort.buffer.peakBytes()).isLessThanOrEqualTo(LARGE_BUFFER_BYTES);
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  @Test
  void aPieceThatTheAssistantCannotWriteFailsTheSortAndLeavesNoFile() throws IOException {
    Worker assistant = new Worker(Thread::new);
    try (FileSort sort = new FileSort(LARGE_BUFFER_BYTES, 1, new Worker(Thread::new), assistant)) {
      assertThat(new File(sort.directory, "spill0.1").mkdir()).isTrue();

      assertThatThrownBy(() -> fillOneAndAHalfBuffers(sort, 1))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("spill0.1");
      assertThat(assistant.hasFailed()).isTrue();
      sort.stop();
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  @Test
  void anAssistantThatCannotStartFailsTheSortAndLeavesNoFile() throws IOException {
    OutOfMemoryError noThread = new OutOfMemoryError("unable to create native thread");
    Worker assistant =
        new Worker(
            work -> {
              throw noThread;
            });
    try (FileSort sort = new FileSort(LARGE_BUFFER_BYTES, 1, new Worker(Thread::new), assistant)) {
      assertThatThrownBy(() -> fillOneAndAHalfBuffers(sort, 1)).isSameAs(noThread);
      sort.stop();
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  private static void fillOneAndAHalfBuffers(FileSort sort, int partitions) throws IOException {
    Random random = new Random(1);
    sort.fill(
        LARGE_BUFFER_BYTES / LARGE_PADDING * 3 / 2,
        LARGE_PADDING,
        i -> random.nextInt(partitions),
        i -> random.nextInt(5000));
  }
}
