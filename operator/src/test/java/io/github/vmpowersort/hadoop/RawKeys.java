package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Runs a map on keys of any layout, in an order that only its comparator knows. */
final class RawKeys {
  static final int RECORDS = 20_000;

  private RawKeys() {}

  /** A key that is just its bytes, so that a test can lay them out as it likes. */
  static final class Raw implements WritableComparable<Raw> {
    private byte[] bytes = {};

    @Override
    public void write(DataOutput out) throws IOException {
      out.write(bytes);
    }

    @Override
    public void readFields(DataInput in) {
      throw new AssertionError("only raw bytes are compared");
    }

    @Override
    public int compareTo(Raw other) {
      throw new AssertionError("only raw bytes are compared");
    }
  }

  static final class Chosen implements RawComparator<Raw> {
    private static Comparator<ByteBuffer> order;
    private static long calls;

    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      calls++;
      return order.compare(
          ByteBuffer.wrap(left, i, leftLength).slice(),
          ByteBuffer.wrap(right, j, rightLength).slice());
    }

    @Override
    public int compare(Raw left, Raw right) {
      throw new AssertionError("only raw bytes are compared");
    }
  }

  /** Checks the output, and returns the comparisons that it took for each record. */
  static double sort(
      Comparator<ByteBuffer> order, int partitions, int megabytes, IntFunction<byte[]> keys)
      throws Exception {
    try (MapRig rig = new MapRig(Raw.class, IntWritable.class, partitions)) {
      Chosen.order = order;
      Chosen.calls = 0;
      rig.job.setOutputKeyComparatorClass(Chosen.class);
      rig.job.setInt(MRJobConfig.IO_SORT_MB, megabytes);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.1f);
      rig.start();
      Raw key = new Raw();
      for (int i = 0; i < RECORDS; i++) {
        key.bytes = keys.apply(i);
        rig.emit(key, new IntWritable(i), i % partitions);
      }
      List<MapRig.Row> output = rig.finish();
      double perRecord = (double) Chosen.calls / RECORDS;
      assertThat(output.equals(rig.stablySorted())).as("stably sorted").isTrue();
      return perRecord;
    }
  }
}
