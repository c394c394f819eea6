package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.OwnJvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large records at their real size, each map in a JVM whose heap is as tight as a task's. */
@Tag("slow")
class CollectorFullSizeTest {
  @TempDir Path directory;

  /** Stock passes each of these. */
  enum Case {
    /** G1 would give each value a whole region, if it lay in an array of its own. */
    HALF_MEGABYTE_VALUES(512, true, 1200, 540_000, 4, 540_000),
    /** Each takes just over half a page. */
    HALF_PAGES(100, false, 2300, 33_000, 4, 33_000),
    ONE_HUGE_VALUE(100, true, 150_001, 10_000, 4, 68 << 20),
    ONE_HUGE_KEY(100, true, 150_001, 10_000, 20 << 20, 10_000);

    final int megabytes;
    final boolean snappy;
    final int records;
    final int valueBytes;
    final int firstKeyBytes;
    final int firstValueBytes;

    Case(
        int megabytes,
        boolean snappy,
        int records,
        int valueBytes,
        int firstKeyBytes,
        int firstValueBytes) {
      this.megabytes = megabytes;
      this.snappy = snappy;
      this.records = records;
      this.valueBytes = valueBytes;
      this.firstKeyBytes = firstKeyBytes;
      this.firstValueBytes = firstValueBytes;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HALF_MEGABYTE_VALUES, G1, 820, 2",
    "HALF_MEGABYTE_VALUES, Parallel, 820, 2",
    "HALF_MEGABYTE_VALUES, Serial, 820, 2",
    "HALF_PAGES, G1, 200, 1",
    "HALF_PAGES, Parallel, 200, 1",
    "HALF_PAGES, Serial, 200, 1",
    "ONE_HUGE_VALUE, G1, 400, 2",
    "ONE_HUGE_VALUE, Serial, 400, 2",
    "ONE_HUGE_KEY, G1, 300, 2",
    "ONE_HUGE_KEY, Parallel, 300, 2"
  })
  void theBufferBoundsTheHeapAndNoRecordIsWrittenOften(
      Case map, String collector, int heapMegabytes, int mostWrites) throws Exception {
    String printed =
        OwnJvm.run(
            directory,
            "-Xmx" + heapMegabytes + "m",
            "-XX:+Use" + collector + "GC",
            "-cp",
            System.getProperty("java.class.path"),
            Task.class.getName(),
            map.name());

    long written = Long.parseLong(printed.replaceFirst("(?s).*written: (\\d+).*", "$1"));
    assertThat(written).isBetween((long) map.records, (long) map.records * mostWrites);
  }

  /** Runs one case, checks its output, and prints how many records it has written. */
  static final class Task {
    private static final int PARTITIONS = 3;

    public static void main(String[] arguments) throws Exception {
      Case map = Case.valueOf(arguments[0]);
      MapOutputCollector<Writable, Writable> collector = new PowersortCollector<>();
      try (MapRig rig = new MapRig(BytesWritable.class, BytesWritable.class, PARTITIONS)) {
        rig.job.setInt(MRJobConfig.IO_SORT_MB, map.megabytes);
        if (map.snappy) {
          rig.job.setMapOutputCompressorClass(SnappyCodec.class);
        }
        rig.start(collector);
        emit(collector, 0, new byte[map.firstKeyBytes], new byte[map.firstValueBytes]);
        byte[] value = new byte[map.valueBytes];
        for (int number = 1; number < map.records; number++) {
          emit(collector, number, new byte[Integer.BYTES], value);
        }
        rig.flush();

        assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES))
            .isLessThanOrEqualTo((long) map.megabytes << 20);
        check(rig, map);
        System.out.println("written: " + rig.counter(TaskCounter.SPILLED_RECORDS));
      }
    }

    /** A value has its number at both ends. The zeros between them spare the disk. */
    private static void emit(
        MapOutputCollector<Writable, Writable> collector, int number, byte[] key, byte[] value)
        throws Exception {
      ByteBuffer.wrap(key).putInt(keyOf(number));
      ByteBuffer.wrap(value).putInt(number).putInt(value.length - Integer.BYTES, number);
      collector.collect(new BytesWritable(key), new BytesWritable(value), number % PARTITIONS);
    }

    /** Only the first record, whose key may be longer, has the key 0. */
    private static int keyOf(int number) {
      return number == 0 ? 0 : 1 + (number * 0x9E3779B1 >>> 22);
    }

    private static void check(MapRig rig, Case map) throws IOException {
      Iterator<Integer> expected =
          IntStream.range(0, map.records)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingInt(number -> number % PARTITIONS)
                      .thenComparingInt(Task::keyOf))
              .iterator();
      rig.readOutput(
          row -> {
            int number = expected.next();
            ByteBuffer key = ByteBuffer.wrap(row.key());
            ByteBuffer value = ByteBuffer.wrap(row.value());
            if (key.getInt() != (number == 0 ? map.firstKeyBytes : Integer.BYTES)
                || key.getInt() != keyOf(number)
                || value.getInt() != (number == 0 ? map.firstValueBytes : map.valueBytes)
                || value.getInt() != number
                || value.getInt(value.limit() - Integer.BYTES) != number) {
              throw new AssertionError(row + " is not record " + number);
            }
          });
      assertThat(expected.hasNext()).as("a record is missing").isFalse();
    }
  }
}
