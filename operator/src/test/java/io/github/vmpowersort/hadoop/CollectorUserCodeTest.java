package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapred.MROutputFiles;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unusual job code that works under Hadoop's own buffer, and so must work here. */
class CollectorUserCodeTest {
  /** Builds its bytes in scratch space that each thread shares among all instances. */
  static final class Scratched implements Writable {
    private static final ThreadLocal<byte[]> SCRATCH =
        ThreadLocal.withInitial(() -> new byte[1 << 16]);
    private int size;
    private byte fill;

    @Override
    public void write(DataOutput out) throws IOException {
      Arrays.fill(SCRATCH.get(), 0, size, fill);
      out.writeInt(size);
      out.write(SCRATCH.get(), 0, size);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      size = in.readInt();
      in.readFully(SCRATCH.get(), 0, size);
      fill = SCRATCH.get()[0];
    }
  }

  @ParameterizedTest
  @CsvSource({"OWN_COMPARATOR, 3000, 1000", "DENSE_LONG, 40000, 80"})
  void aCombinerLeavesTheMappersThreadLocalsAlone(KeyKind kind, int size, int count)
      throws Exception {
    try (MapRig rig = new MapRig(LongWritable.class, Scratched.class, 1)) {
      kind.configure(rig.job);
      rig.job.setClass(MRJobConfig.COMBINE_CLASS_ATTR, Reducer.class, Reducer.class);
      rig.start();
      Scratched value = new Scratched();
      value.size = size;
      for (int i = 0; i < count; i++) {
        value.fill = (byte) i;
        rig.emit(new LongWritable(2L * i), value, 0);
      }

      rig.assertStablySorted();
    }
  }

  /** Throws a checked exception once, as code in other JVM languages can. */
  static final class ThrowingOnce extends LongWritable.Comparator {
    private int calls;

    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      if (++calls == 2000) {
        CollectorUserCodeTest.<RuntimeException>raise(new Exception("checked"));
      }
      return super.compare(left, i, leftLength, right, j, rightLength);
    }
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> void raise(Exception exception) throws E {
    throw (E) exception;
  }

  @Test
  void aCheckedExceptionFailsTheTaskEvenIfTheMapperCatchesIt() throws Exception {
    try (MapRig rig = new MapRig(LongWritable.class, NullWritable.class, 1)) {
      rig.job.setOutputKeyComparatorClass(ThrowingOnce.class);
      rig.start();
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 10_000; i++) {
                  rig.emit(new LongWritable(i), NullWritable.get(), 0);
                }
              })
          .hasMessage("checked");

      assertThatThrownBy(rig::finish).hasRootCauseMessage("checked");
      assertThat(rig.files()).isEmpty();
    }
  }

  /** Emits a record of its own while it is being serialized. */
  static final class Emitting extends IntWritable {
    private MapRig rig;

    @Override
    public void write(DataOutput out) throws IOException {
      if (rig != null) {
        try {
          rig.emit(new IntWritable(0), new Emitting(), 0);
        } catch (Exception e) {
          throw new IOException(e);
        }
      }
      super.write(out);
    }
  }

  @Test
  void aRecordEmittedWithinAnotherIsRefusedAndHarmsNoOther() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, Emitting.class, 1).start()) {
      Emitting nested = new Emitting();
      nested.rig = rig;
      rig.emit(new IntWritable(3), new Emitting(), 0);
      assertThatThrownBy(() -> rig.emit(new IntWritable(2), nested, 0))
          .hasMessageContaining("from within one of its own calls");
      rig.emit(new IntWritable(1), new Emitting(), 0);
      rig.assertStablySorted();
    }
  }

  static final class FirstTen extends Reducer<Writable, Writable, Writable, Writable> {
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      for (int i = 0; i < 10 && context.nextKeyValue(); i++) {
        context.write(context.getCurrentKey(), context.getCurrentValue());
      }
    }
  }

  @Test
  void aCombinerMayStopEarlyAmongLargeRecords() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, 2)) {
      rig.job.setClass(MRJobConfig.COMBINE_CLASS_ATTR, FirstTen.class, Reducer.class);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.15f);
      rig.start();
      for (int i = 0; i < 200; i++) {
        rig.emit(new IntWritable(i * 37 % 200), PowersortCollectorTest.numbered(i, 6000), i % 2);
      }

      List<MapRig.Row> expected = new ArrayList<>(rig.stablySorted().subList(0, 10));
      expected.addAll(rig.stablySorted().subList(100, 110));
      assertThat(rig.finish()).isEqualTo(expected);
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(2);
    }
  }

  /** Notes the disk space that the output asks for. */
  static final class Asking extends MROutputFiles {
    private static long outputBytes;

    @Override
    public Path getOutputFileForWrite(long size) throws IOException {
      outputBytes = size;
      return super.getOutputFileForWrite(size);
    }
  }

  /** A short map with no limit on its disk compresses no spill, and so cannot tell. */
  @ParameterizedTest
  @CsvSource({"4000, 1000000000", "12000, -1"})
  void compressedOutputAsksOnlyForTheSpaceItNeeds(int records, long diskLimit) throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, 1)) {
      rig.job.setCompressMapOutput(true);
      rig.job.setLong(MRJobConfig.JOB_SINGLE_DISK_LIMIT_BYTES, diskLimit);
      rig.job.setClass("mapreduce.task.local.output.class", Asking.class, MapOutputFile.class);
      rig.start();
      for (int i = 0; i < records; i++) {
        rig.emit(new IntWritable(i), new BytesWritable(new byte[1000]), 0);
      }

      rig.assertStablySorted();
      assertThat(Asking.outputBytes).isBetween(1L, records * 1000L / 20);
    }
  }
}
