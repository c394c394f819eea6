package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.vmpowersort.SorterRig.Order;
import io.github.vmpowersort.SorterRig.Row;
import io.github.vmpowersort.WatchedFiles.Call;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.ChunkSink;
import io.github.vmpowersort.spi.MemoryAccount;
import io.github.vmpowersort.spi.SortListener;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever fails, the caller gets its cause, and no file, thread or memory is left. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExternalSorterFaultTest {
  private static final String CAUSE = "No space left on device";
  private static final Set<Call> NEED_SPACE = Set.of(Call.CREATE, Call.WRITE, Call.CLOSE_OUTPUT);

  /** Between them, these take every way to the disk, with each choice of threads. */
  enum Sort {
    ALONE(false, builder -> builder),
    OVERLAPPED(true, builder -> builder),
    BY_COMPARATOR(true, builder -> builder.order(KeyOrder.comparing(Bytes::compare))),
    WIDE_AND_COMPRESSED(true, builder -> builder.maxOpenFiles(2).codec(BlockCodec.deflate())),
    COMBINED(true, builder -> builder.combiner(SorterRig::copy));

    final boolean threads;
    final UnaryOperator<ExternalSorter.Builder> options;

    Sort(boolean threads, UnaryOperator<ExternalSorter.Builder> options) {
      this.threads = threads;
      this.options = options;
    }
  }

  /** Among them are split values, split keys, and records that outgrow a batch. */
  private static final List<Row> ROWS =
      IntStream.range(0, 1500)
          .mapToObj(
              i ->
                  SorterRig.row(
                      i * 7919L % 500, i % 301 == 9 ? 9000 : 8, i, i % 200 == 7 ? 30 * i : 400))
          .toList();

  @TempDir Path directory;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final AtomicLong granted = new AtomicLong();
  private WatchedFiles files;

  @ParameterizedTest
  @EnumSource
  void theFirstMiddleAndLastCallOfEachKindMayFail(Sort sort) throws IOException {
    for (boolean pulls : new boolean[] {false, true}) {
      List<Call> calls = callsOf(sort, pulls);
      for (Call kind : Call.values()) {
        int count = Collections.frequency(calls, kind);
        for (int number : new int[] {0, count / 2, count - 1}) {
          failCall(sort, pulls, kind, number);
        }
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void eachCallInTurnMayFail(Sort sort) throws IOException {
    List<Call> calls = callsOf(sort, false);
    for (Call kind : Call.values()) {
      for (int number = 0; number < Collections.frequency(calls, kind); number++) {
        failCall(sort, number % 2 == 0, kind, number);
      }
    }
  }

  private List<Call> callsOf(Sort sort, boolean pulls) throws IOException {
    List<Call> calls = new CopyOnWriteArrayList<>();
    try (ExternalSorter sorter = builder(sort, calls::add).build()) {
      SorterRig.assertStablySorted(run(sorter, pulls), ROWS, Order.BYTES.oracle);
      assertNothingIsLeft();
    }
    return calls;
  }

  /** Once a call has found the disk full, so does every later one that needs space. */
  private void failCall(Sort sort, boolean pulls, Call kind, int number) throws IOException {
    AtomicInteger seen = new AtomicInteger();
    WatchedFiles.Watcher failing =
        call -> {
          boolean staysFull = NEED_SPACE.containsAll(List.of(kind, call)) && seen.get() > number;
          if (staysFull || (call == kind && seen.getAndIncrement() == number)) {
            throw new IOException(CAUSE);
          }
        };
    try (ExternalSorter sorter = builder(sort, failing).build()) {
      assertThatIOException()
          .as("%s number %d", kind, number)
          .isThrownBy(() -> run(sorter, pulls))
          .withMessageContaining(CAUSE);
      assertHasFailed(sorter, CAUSE);
    }
  }

  @ParameterizedTest
  @CsvSource({"OVERLAPPED, 0", "BY_COMPARATOR, 0", "COMBINED, 0", "OVERLAPPED, 1"})
  void aThreadThatWillNotStartFailsTheSort(Sort sort, int threadsThatStart) throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > threadsThatStart);
    String message = "unable to create native thread";
    ThreadFactory exhausted =
        work ->
            threads.size() < threadsThatStart
                ? newThread(work)
                : new Thread(work) {
                  @Override
                  public void start() {
                    throw new OutOfMemoryError(message);
                  }
                };
    assertFails(builder(sort, call -> {}).threads(exhausted), message);
  }

  @ParameterizedTest
  @EnumSource
  void aHostsOwnCodeMayFail(Sort sort) throws IOException {
    assertFails(
        builder(sort, call -> {})
            .spillDirectory(
                (number, bytes) -> {
                  failIf(number == 1);
                  return directory.resolve("spill" + number);
                }),
        CAUSE);
    assertFails(
        builder(sort, call -> {})
            .listener(
                new SortListener() {
                  @Override
                  public void spilled(int spills, long bytes) throws IOException {
                    failIf(spills == 2);
                  }
                }),
        CAUSE);
    AtomicInteger passes = new AtomicInteger();
    assertFails(
        builder(sort, call -> {})
            .combiner(
                (input, output) -> {
                  SorterRig.copy(input, output);
                  failIf(passes.incrementAndGet() == 2);
                }),
        CAUSE);
  }

  @ParameterizedTest
  @EnumSource
  void aSinkMayFail(Sort sort) throws IOException {
    for (int failing : new int[] {1, 50}) {
      AtomicInteger calls = new AtomicInteger();
      try (ExternalSorter sorter = builder(sort, call -> {}).build()) {
        SorterRig.addAll(sorter, ROWS);
        SortedRecords records = sorter.finish();
        ChunkSink sink = (partition, bytes, from, n) -> failIf(calls.incrementAndGet() == failing);

        assertThatThrownBy(() -> records.drainTo(sink)).hasMessage(CAUSE);
        assertThat(calls).hasValue(failing);
        assertHasFailed(sorter, CAUSE);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCancelStopsWritingAndReading(Sort sort) throws IOException {
    for (Call when : List.of(Call.WRITE, Call.READ)) {
      AtomicReference<ExternalSorter> running = new AtomicReference<>();
      WatchedFiles.Watcher cancelling =
          call -> {
            if (call == when) {
              running.get().cancel();
            }
          };
      try (ExternalSorter sorter = builder(sort, cancelling).build()) {
        running.set(sorter);

        assertThatThrownBy(() -> run(sorter, true)).hasStackTraceContaining("was cancelled");
        assertHasFailed(sorter, "was cancelled");
      }
    }
  }

  @Test
  void aCancelBetweenCallsFailsTheNext() throws IOException {
    try (ExternalSorter sorter = builder(Sort.OVERLAPPED, call -> {}).build()) {
      SorterRig.addAll(sorter, ROWS);
      SortedRecords records = sorter.finish();
      assertThat(records.next()).isTrue();

      sorter.cancel();

      assertThatThrownBy(records::next).isInstanceOf(InterruptedIOException.class);
      assertHasFailed(sorter, "was cancelled");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCloseAtAnyPointLeavesNothing(Sort sort) throws IOException {
    for (int steps = 1; steps <= 3; steps++) {
      try (ExternalSorter sorter = builder(sort, call -> {}).build()) {
        SorterRig.addAll(sorter, ROWS);
        if (steps > 1) {
          SortedRecords records = sorter.finish();
          assertThat(steps == 2 || records.next()).isTrue();
        }
      }
      assertNothingIsLeft();
    }
  }

  private ExternalSorter.Builder builder(Sort sort, WatchedFiles.Watcher watcher) {
    files = new WatchedFiles(watcher);
    ExternalSorter.Builder builder =
        SorterRig.small(directory)
            .spillAt(0.25)
            .files(files)
            .account(
                new MemoryAccount() {
                  @Override
                  public boolean tryAcquire(long bytes) {
                    granted.addAndGet(bytes);
                    return true;
                  }

                  @Override
                  public void release(long bytes) {
                    granted.addAndGet(-bytes);
                  }
                });
    return sort.options.apply(sort.threads ? builder.threads(this::newThread) : builder);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work);
    threads.add(thread);
    return thread;
  }

  private static List<Row> run(ExternalSorter sorter, boolean pulls) throws IOException {
    SorterRig.addAll(sorter, ROWS);
    return pulls ? SorterRig.pull(sorter.finish()) : SorterRig.drain(sorter.finish());
  }

  private static void failIf(boolean fails) throws IOException {
    if (fails) {
      throw new IOException(CAUSE);
    }
  }

  private void assertFails(ExternalSorter.Builder builder, String cause) throws IOException {
    try (ExternalSorter sorter = builder.build()) {
      assertThatThrownBy(() -> run(sorter, false)).hasMessage(cause);
      assertHasFailed(sorter, cause);
    }
  }

  /** It is called before the sorter is closed, since a failure must clean up by itself. */
  private void assertHasFailed(ExternalSorter sorter, String cause) throws IOException {
    assertThat(sorter.hasFailed()).isTrue();
    assertNothingIsLeft();
    assertThatIOException().isThrownBy(sorter::finish).withMessageContaining(cause);
    assertThatIOException()
        .isThrownBy(() -> sorter.add(new byte[1], new byte[1]))
        .withMessageContaining(cause);
  }

  private void assertNothingIsLeft() throws IOException {
    SorterRig.assertEmpty(directory);
    assertThat(files.openFiles()).as("open files").isZero();
    assertThat(threads).noneMatch(Thread::isAlive);
    assertThat(granted).as("bytes granted").hasValue(0);
  }
}
