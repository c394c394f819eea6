package io.github.vmpowersort.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PrefixOrder;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import io.github.vmpowersort.internal.spill.LocalFiles;
import io.github.vmpowersort.internal.spill.SpillFiles;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The last merge on two threads, over real spill files, however many cores the machine has. */
class SlicedMergeTest {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final int MERGE_FACTOR = 12;

  private record Row(int partition, int key, int number) {}

  @Property(tries = 40, seed = "20261222", shrinking = ShrinkingMode.OFF)
  void writesEachRecordOnceInItsSliceAndInOrder(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int partitions = 8 + random.nextInt(1 << random.nextInt(9)) % 240;
    int emptyPartition = random.nextInt(partitions);
    int direction = random.nextInt(3) - 1;
    int padding = 20 << random.nextInt(7);
    int bytes = 600_000 + random.nextInt(2_000_000);
    try (Sort sort = new Sort(partitions, new Worker(Thread::new))) {
      sort.fill(
          bytes / (10 + padding),
          padding,
          i -> (emptyPartition + 1 + random.nextInt(partitions - 1)) % partitions,
          i -> direction == 0 ? random.nextInt(300) : direction * i);
      assertThat(sort.buffer.canSliceOutput(MERGE_FACTOR)).isTrue();

      Map<Integer, List<Row>> bySlice = new ConcurrentSkipListMap<>();
      sort.buffer.writeSlicedOutput(slice -> new Rows(sort.slices, slice, bySlice));

      sort.emitted.sort(Comparator.comparingInt(Row::partition).thenComparingInt(Row::key));
      assertThat(bySlice).hasSize(sort.slices.count());
      assertThat(bySlice.values().stream().flatMap(List::stream).toList().equals(sort.emitted))
          .isTrue();
      assertThat(sort.store.pagesInUse()).isZero();
      assertThat(sort.buffer.peakBytes()).isLessThanOrEqualTo(BUFFER_BYTES);
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  @Test
  void spillsShrinkAsTheOutputGrows() throws IOException {
    // With no thread of its own, the helper takes every slice in turn.
    try (Sort sort = new Sort(16, new Worker(null))) {
      sort.fill(30_000, 90, i -> i % 16, i -> i * 7919 % 1000);
      long[] spilled = new long[16];
      sort.buffer.writeSlicedOutput(
          slice -> {
            spilled[slice] =
                Arrays.stream(sort.directory.listFiles()).mapToLong(File::length).sum();
            return new Rows(sort.slices, slice, new ConcurrentSkipListMap<>());
          });
      assertThat(spilled).isSorted();
      assertThat(spilled[15]).isGreaterThan(2_000_000);
      assertThat(spilled[0]).isLessThan(spilled[15] / 10);
    }
  }

  @Test
  void spillsThatWaitForTheMergeLetGoOfTheirWriters() throws IOException {
    try (Sort sort = new Sort(16, new Worker(null))) {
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
    Sort sort = new Sort(16, new Worker(Thread::new));
    try (sort) {
      sort.fill(30_000, 90, i -> i % 16, i -> i * 7919 % 1000);
      SlicedFile file =
          slice -> {
            if (slice == failing) {
              throw full;
            }
            return new Rows(sort.slices, slice, new ConcurrentSkipListMap<>());
          };
      assertThatThrownBy(() -> sort.buffer.writeSlicedOutput(file)).isSameAs(full);
      sort.stop();
      assertThat(sort.directory.list()).isEmpty();
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "too little,          16,  16,  2000,   90",
    "too many spills,     16,  16,  80000,  90",
    "one slice has half,  16,  2,   20000,  90",
    "larger than a page,  16,  16,  200,    9000",
    "no room for sizes,   999, 999, 20000,  90"
  })
  void isDeclinedFor(String reason, int partitions, int used, int records, int padding)
      throws IOException {
    try (Sort sort = new Sort(partitions, new Worker(Thread::new))) {
      sort.fill(records, padding, i -> i % used, i -> i * 7919 % 1000);
      assertThat(sort.buffer.canSliceOutput(MERGE_FACTOR)).as(reason).isFalse();
    }
  }

  /** A buffer of records that are a number, their position, and padding. */
  private static final class Sort implements AutoCloseable {
    final File directory = Files.createTempDirectory("sliced").toFile();
    final List<Row> emitted = new ArrayList<>();
    final List<WeakReference<Disk.Writer>> fileWriters = new ArrayList<>();
    final PageStore store;
    final Slices slices;
    final SortBuffer buffer;
    private final Worker sorter = new Worker(Thread::new);
    private final Worker writer;
    private final SpillFiles spills;

    Sort(int partitions, Worker writer) throws IOException {
      this.writer = writer;
      Configuration conf = new Configuration(false);
      MemoryBudget budget = new MemoryBudget(BUFFER_BYTES, 0.8, partitions);
      store = budget.newStore(writer);
      slices = budget.newSlices();
      spills =
          new SpillFiles(
              conf,
              new LocalFiles(conf, store.pageBytes(), budget.blockBytes()),
              (number, bytes) -> new Path(directory.getPath(), "spill" + number),
              store,
              slices,
              null,
              MERGE_FACTOR);
      buffer =
          new SortBuffer(
              budget,
              store,
              slices,
              PrefixOrder.exact((bytes, from, length) -> Bytes.getInt(bytes, from)),
              (space, bytes) -> {
                Disk.Writer file = spills.create(space, bytes);
                fileWriters.add(new WeakReference<>(file));
                return file;
              },
              (count, bytes) -> {},
              null,
              sorter,
              true,
              writer,
              () -> {});
    }

    void fill(int records, int padding, IntUnaryOperator partitions, IntUnaryOperator keys)
        throws IOException {
      Batch batch = buffer.batch();
      for (int i = 0; i < records; i++) {
        Row row = new Row(partitions.applyAsInt(i), keys.applyAsInt(i), i);
        emitted.add(row);
        batch.beginRecord(row.partition);
        new DataOutputStream(batch).writeInt(row.key);
        batch.endKey();
        new DataOutputStream(batch).writeInt(i);
        batch.writeBytes(new byte[padding], 0, padding);
        batch.endRecord(row.partition);
      }
      buffer.finishInput();
      buffer.prepareOutput(MERGE_FACTOR, false);
    }

    void stop() {
      sorter.close();
      writer.close();
      spills.close();
    }

    @Override
    public void close() {
      stop();
      FileUtil.fullyDelete(directory);
    }
  }

  /** Reads a slice's pages, and hands in its rows when it is finished. */
  private static final class Rows implements OutputPart {
    private final Slices slices;
    private final int slice;
    private final Map<Integer, List<Row>> finished;
    private final List<Row> rows = new ArrayList<>();

    Rows(Slices slices, int slice, Map<Integer, List<Row>> finished) {
      this.slices = slices;
      this.slice = slice;
      this.finished = finished;
    }

    @Override
    public void write(Page page) {
      Chunk chunk = new Chunk();
      byte[] bytes = page.bytes;
      for (int header = page.from; header < page.to; header = chunk.to()) {
        chunk.read(bytes, header);
        assertThat(chunk.partition()).isBetween(slices.start(slice), slices.start(slice + 1) - 1);
        for (int at = chunk.from(); at < chunk.to(); at = Framing.recordTo(bytes, at)) {
          int key = Framing.keyFrom(bytes, at);
          rows.add(
              new Row(chunk.partition(), Bytes.getInt(bytes, key), Bytes.getInt(bytes, key + 4)));
        }
      }
    }

    @Override
    public void finish() {
      assertThat(finished.put(slice, rows)).isNull();
    }
  }
}
