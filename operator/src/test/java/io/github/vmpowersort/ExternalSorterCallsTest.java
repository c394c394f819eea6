package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.SorterRig.Order;
import io.github.vmpowersort.SorterRig.Row;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.RecordStream;
import io.github.vmpowersort.spi.SortListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each call promises: to a caller who errs, and to one who asks how the sort goes. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExternalSorterCallsTest {
  private static final byte[] KEY = {1, 2, 3, 4, 5};
  private static final byte[] VALUE = {6};
  private static final int SPILLING = 100_000;

  @TempDir Path directory;

  @Test
  void aBadOptionIsRefusedAtOnceByName() {
    ExternalSorter.Builder builder = ExternalSorter.builder();
    Map<String, Runnable> options =
        Map.of(
            "memory", () -> builder.memory((1 << 20) - 1),
            "spillAt", () -> builder.spillAt(Double.NaN),
            "partitions", () -> builder.partitions(0),
            "maxOpenFiles", () -> builder.maxOpenFiles(0),
            "missing", () -> builder.directory(directory.resolve("missing")));

    options.forEach(
        (name, option) ->
            assertThatIllegalArgumentException()
                .isThrownBy(option::run)
                .withMessageContaining(name));
    assertThatThrownBy(() -> builder.order(null)).hasMessage("order");
  }

  /** Or a JVM that runs task after task would grow by a buffer for each. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theNextSortTakesOverTheMemoryOnlyOfOneThatWasReadToItsEnd(boolean readToEnd)
      throws IOException {
    byte[] first = pageOfOnlyRecord(readToEnd);

    assertThat(pageOfOnlyRecord(true) == first).isEqualTo(readToEnd);
  }

  private byte[] pageOfOnlyRecord(boolean readToEnd) throws IOException {
    try (ExternalSorter sorter = SorterRig.small(directory).build()) {
      sorter.add(KEY, VALUE);
      SortedRecords records = sorter.finish();
      assertThat(records.next()).isTrue();
      byte[] page = records.array();
      assertThat(readToEnd && records.next()).isFalse();
      return page;
    }
  }

  @Test
  void aBadRecordCostsOnlyItself() throws IOException {
    try (ExternalSorter sorter = SorterRig.small(directory).partitions(2).build()) {
      assertThatIllegalArgumentException().isThrownBy(() -> sorter.add(2, KEY, VALUE));
      assertThatIllegalArgumentException().isThrownBy(() -> sorter.add(-1, KEY, VALUE));
      assertThatThrownBy(() -> sorter.add(KEY, null)).isInstanceOf(NullPointerException.class);
      RecordStream stream = sorter.stream(1);
      for (int length : new int[] {-1, 2, 100_000}) {
        assertThatThrownBy(() -> stream.add(KEY, 0, 5, VALUE, 0, length))
            .isInstanceOf(IndexOutOfBoundsException.class);
      }
      stream.begin();
      assertThatIllegalStateException().isThrownBy(stream::end).withMessageContaining("endKey()");
      stream.begin();
      stream.write(new byte[100_000]);
      stream.add(KEY, VALUE);
      stream.begin();
      stream.write(new byte[100_000]);

      assertThat(sorter.hasFailed()).isFalse();
      assertHolds(sorter.finish(), new Row(1, KEY, VALUE));
    }
  }

  @Test
  void aRecordThatWasNotBegunIsRefused() throws IOException {
    try (ExternalSorter sorter = SorterRig.small(directory).build()) {
      RecordStream stream = sorter.stream(0);
      stream.add(KEY, VALUE);

      assertThatIllegalStateException()
          .isThrownBy(
              () -> {
                stream.write(KEY);
                stream.endKey();
                stream.write(VALUE);
                stream.end();
              })
          .withMessageContaining("begin()");
      assertHolds(sorter.finish(), new Row(0, KEY, VALUE));
    }
  }

  @Test
  void aCallOutOfOrderIsRefusedAndHarmsNothing() throws IOException {
    try (ExternalSorter sorter = SorterRig.small(directory).build()) {
      RecordStream stream = sorter.stream(0);
      stream.add(KEY, VALUE);
      SortedRecords records = sorter.finish();

      assertRefused(() -> sorter.add(KEY, VALUE), "finished taking records");
      assertRefused(() -> stream.add(KEY, VALUE), "no more records");
      assertRefused(sorter::finish, "finished taking records");
      assertRefused(records::key, "no current record");
      assertThat(records.next()).isTrue();
      assertRefused(() -> SorterRig.drain(records), "being read");
      assertThat(records.key()).isEqualTo(ByteBuffer.wrap(KEY));
      assertThat(records.next()).isFalse();
      assertThat(records.next()).isFalse();
      assertRefused(records::value, "no current record");
      records.close();
      assertRefused(records::next, "closed");
      assertThat(sorter.releaseMemory()).isZero();
      assertThat(sorter.hasFailed()).isFalse();
    }
  }

  @Test
  void noRecordsGiveNoRecords() throws IOException {
    try (ExternalSorter pulled = SorterRig.small(directory).combiner(SorterRig::copy).build();
        ExternalSorter drained = SorterRig.small(directory).threads(Thread::new).build()) {
      assertThat(SorterRig.pull(pulled.finish())).isEmpty();
      assertThat(SorterRig.drain(drained.finish())).isEmpty();
      assertThat(drained.progress()).isOne();
    }
  }

  @Test
  void aSinkThatClosesTheSorterEndsTheSort() throws IOException {
    ExternalSorter sorter = SorterRig.small(directory).threads(Thread::new).build();
    SorterRig.addAll(sorter, random(SPILLING));
    SortedRecords records = sorter.finish();

    assertThatThrownBy(() -> records.drainTo((partition, bytes, from, length) -> sorter.close()))
        .isInstanceOfAny(IOException.class, IllegalStateException.class);
    SorterRig.assertEmpty(directory);
  }

  @Test
  void progressFollowsTheRecordsThatWereRead() throws IOException {
    try (ExternalSorter sorter = SorterRig.small(directory).build()) {
      SorterRig.addAll(sorter, random(SPILLING));
      SortedRecords records = sorter.finish();
      assertThat(sorter.progress()).isZero();

      double last = 0;
      for (int read = 1; records.next(); read++) {
        if (read % 5000 == 0) {
          double share = (double) read / SPILLING;
          assertThat(sorter.progress()).isBetween(Math.max(last, share - 0.01), share + 0.1);
          last = sorter.progress();
        }
        if (read == SPILLING / 2) {
          sorter.releaseMemory();
        }
      }

      assertThat(sorter.progress()).isOne();
      records.close();
      assertThat(sorter.progress()).as("after a close").isOne();
    }
  }

  @Test
  void theReportAgreesWithWhatTheDiskAndTheComparatorSaw() throws IOException {
    AtomicLong calls = new AtomicLong();
    List<Long> spilled = new ArrayList<>();
    KeyOrder order =
        KeyOrder.comparing(
                SorterRig.raw(
                    (left, right) -> {
                      calls.incrementAndGet();
                      return Order.OPAQUE.oracle.compare(left, right);
                    }))
            .because("a hash");
    SortListener listener =
        new SortListener() {
          @Override
          public void spilled(int spills, long bytes) {
            spilled.add(bytes);
          }
        };
    try (ExternalSorter sorter =
        SorterRig.small(directory).order(order).listener(listener).build()) {
      SorterRig.addAll(sorter, random(SPILLING));
      SortedRecords records = sorter.finish();
      long onDisk;
      try (Stream<Path> files = Files.walk(directory)) {
        onDisk = files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum();
      }
      assertThat(SorterRig.pull(records)).hasSize(SPILLING);

      SortReport report = sorter.report();
      assertThat(report.recordsIn()).isEqualTo(report.recordsOut()).isEqualTo(SPILLING);
      assertThat(report.orderKind()).isEqualTo(KeyOrder.Kind.COMPARATOR);
      assertThat(report.comparatorCalls()).isEqualTo(calls.get());
      assertThat(spilled).hasSize(report.spills()).isSorted().endsWith(report.bytesSpilled());
      assertThat(report.bytesStored()).isEqualTo(onDisk);
      assertThat(report.recordsSpilled() * 18).isBetween(onDisk * 9 / 10, onDisk);
      assertThat(List.of(report.sorting(), report.spilling(), report.merging()))
          .doesNotContain(Duration.ZERO);
      assertThat(report.combining()).isZero();
      assertThat(report.toString()).startsWith("100000 records in comparator order (a hash), 1");
    }
  }

  @Test
  void spillsLieInADirectoryThatOnlyTheirUserCanEnter() throws IOException {
    try (ExternalSorter sorter = SorterRig.small(directory).build()) {
      SorterRig.addAll(sorter, random(SPILLING));

      try (Stream<Path> entries = Files.list(directory)) {
        Path own = entries.findAny().orElseThrow();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(own)))
            .isEqualTo("rwx------");
      }
    }
  }

  private static List<Row> random(int count) {
    SplittableRandom random = new SplittableRandom(1);
    return SorterRig.numbered(count, i -> random.nextLong());
  }

  private static void assertRefused(ThrowingCallable call, String reason) {
    assertThatIllegalStateException().isThrownBy(call).withMessageContaining(reason);
  }

  private static void assertHolds(SortedRecords records, Row only) throws IOException {
    SorterRig.assertStablySorted(SorterRig.pull(records), List.of(only), Order.BYTES.oracle);
  }
}
