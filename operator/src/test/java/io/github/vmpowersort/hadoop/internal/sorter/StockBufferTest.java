package io.github.vmpowersort.hadoop.internal.sorter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import io.github.vmpowersort.Allocation;
import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.hadoop.PowersortSorter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.MapTask.MapOutputBuffer;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.IndexedSorter;
import org.apache.hadoop.util.Progressable;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sorter under Hadoop's real buffer: its ring, its memory and its fallback. */
class StockBufferTest {
  private static final List<Spill> SPILLS = new CopyOnWriteArrayList<>();
  private static final IntFunction<Text> WORDS = i -> new Text("word " + i * 7919L % 1009);

  @TempDir Path folder;

  private record Spill(boolean wraps, long allocated, int reports) {}

  @BeforeEach
  void forgetSpills() {
    SPILLS.clear();
  }

  @Test
  void sortsEverySpillStablyAsTheRingTurns() throws Exception {
    StockMapTask task = new StockMapTask(folder, 3, 1);
    task.job.setClass("map.sort.class", CheckedSorter.class, IndexedSorter.class);

    task.emit(150_000, WORDS);

    assertIterableEquals(
        IntStream.range(0, 150_000).boxed().toList(), task.finish().stream().sorted().toList());
    assertThat(SPILLS).anyMatch(Spill::wraps).anyMatch(spill -> !spill.wraps());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void needsAtMostFourMegabytesForAFullDefaultBuffer(boolean emptyKeys) throws Exception {
    StockMapTask task = new StockMapTask(folder, emptyKeys ? 1 : 16, 100);
    task.job.setClass("map.sort.class", MeasuredSorter.class, IndexedSorter.class);
    task.job.setFloat("mapreduce.map.sort.spill.percent", 1);
    // Loads the classes, which would count as allocation.
    StockMapTask warmUp = new StockMapTask(folder.resolve("warm-up"), 2, 1);
    warmUp.emit(10_000, WORDS);
    warmUp.finish();

    if (emptyKeys) {
      task.emit(5_000_000, i -> NullWritable.get());
    } else {
      task.emit(4_200_000, i -> new IntWritable(i * 0x9E3779B9));
    }

    assertThatThrownBy(task.buffer::flush).isInstanceOf(Measured.class);
    assertThat(SPILLS).hasSize(1);
    assertThat(SPILLS.get(0).allocated()).isBetween(1L, 4_000_000L);
    assertThat(SPILLS.get(0).reports()).isGreaterThan(1000);
  }

  /** Hadoop's mapper may overwrite such entries during the sort, which is harmless only so. */
  @Test
  void neverWritesToTheEntriesOfEmptyRecordsInOnePartition() throws Exception {
    StockMapTask task = new StockMapTask(folder, 1, 1);
    task.job.setMapOutputValueClass(NullWritable.class);
    task.job.setClass("map.sort.class", WatchedSorter.class, IndexedSorter.class);
    task.emit(0, i -> NullWritable.get());
    for (int i = 0; i < 10_000; i++) {
      task.buffer.collect(NullWritable.get(), NullWritable.get(), 0);
    }

    task.buffer.flush();

    assertThat(SPILLS).hasSizeGreaterThan(5);
  }

  @Test
  void warnsOnceAndStillKeepsEmitOrderUnderABufferItDoesNotKnow() throws Exception {
    StringWriter log = new StringWriter();
    Logger logger = Logger.getLogger(StockBuffer.class);
    logger.setLevel(Level.WARN);
    logger.addAppender(new WriterAppender(new SimpleLayout(), log));
    try {
      for (int round = 0; round < 2; round++) {
        StockMapTask task = new StockMapTask(folder.resolve("round" + round), 1, 1);
        task.buffer =
            new MapOutputBuffer<>() {
              @Override
              public int compare(int first, int second) {
                return super.compare(second, first);
              }
            };

        task.emit(5000, WORDS);

        assertIterableEquals(
            IntStream.range(0, 5000)
                .boxed()
                .sorted(Comparator.comparing(WORDS::apply, Comparator.<Text>reverseOrder()))
                .toList(),
            task.finish());
      }
    } finally {
      logger.removeAllAppenders();
      logger.setLevel(null);
    }
    assertThat(log.toString()).containsOnlyOnce("is not as PowersortSorter expects");
  }

  /** Holds each spill to a stable sort by the buffer's own {@code compare}. */
  static final class CheckedSorter extends Wrapper {
    @Override
    public void sort(IndexedSortable records, int from, int to, Progressable progress) {
      byte[] ring = ringOf(records);
      Object[] expected =
          IntStream.range(from, to)
              .mapToObj(i -> from + to - 1 - i)
              .sorted(records::compare)
              .map(i -> entry(ring, i))
              .toArray();

      assertThat(
              StockBuffer.trySort(
                  records, from, to, new SpillOrders(KeyOrders::of), new Heartbeat(progress)))
          .isTrue();

      assertArrayEquals(
          expected, IntStream.range(from, to).mapToObj(i -> entry(ring, i)).toArray());
      SPILLS.add(new Spill(to > ring.length / 16, 0, 0));
    }

    private static ByteBuffer entry(byte[] ring, int index) {
      return ByteBuffer.allocate(16).put(0, ring, index * 16 % ring.length, 16);
    }

    private static byte[] ringOf(IndexedSortable records) {
      try {
        return (byte[]) StockMapTask.field(MapOutputBuffer.class, "kvbuffer").get(records);
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** Checks at each report of progress that the buffer is as it was. */
  static final class WatchedSorter extends Wrapper {
    @Override
    public void sort(IndexedSortable records, int from, int to, Progressable progress) {
      byte[] ring = CheckedSorter.ringOf(records);
      byte[] before = ring.clone();
      Progressable check =
          () -> {
            assertArrayEquals(before, ring);
            SPILLS.add(new Spill(false, 0, 1));
          };
      new PowersortSorter().sort(records, from, to, check);
    }
  }

  /** Measures one sort, and then stops the task, since writing the spill would only take time. */
  static final class MeasuredSorter extends Wrapper {
    @Override
    public void sort(IndexedSortable records, int from, int to, Progressable progress) {
      int[] reports = {0};
      Runnable sort = () -> new PowersortSorter().sort(records, from, to, () -> reports[0]++);
      long allocated = Allocation.bytesDuring(sort);
      assertThat(IntStream.range(from + 1, to).allMatch(i -> records.compare(i - 1, i) <= 0))
          .isTrue();
      SPILLS.add(new Spill(false, allocated, reports[0]));
      throw new Measured();
    }
  }

  private static final class Measured extends RuntimeException {}

  private abstract static class Wrapper implements IndexedSorter {
    @Override
    public void sort(IndexedSortable records, int from, int to) {
      sort(records, from, to, () -> {});
    }
  }
}
