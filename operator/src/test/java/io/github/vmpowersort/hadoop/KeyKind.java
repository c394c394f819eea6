package io.github.vmpowersort.hadoop;

import java.nio.ByteBuffer;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.JobConf;

/** Keys that keep the order of their ranks, one for each path through the sort. */
enum KeyKind {
  SHORT_TEXT(Text.class),
  TEXT_WITH_SHARED_START(Text.class),
  BYTES_OF_EVERY_LENGTH(BytesWritable.class),
  DENSE_LONG(LongWritable.class),
  SPREAD_INT(IntWritable.class),
  OWN_COMPARATOR(LongWritable.class),
  OWN_PREFIX(LongWritable.class);

  final Class<?> keyClass;

  KeyKind(Class<?> keyClass) {
    this.keyClass = keyClass;
  }

  void configure(JobConf job) {
    if (this == OWN_COMPARATOR || this == OWN_PREFIX) {
      job.setOutputKeyComparatorClass(IgnoringLowBit.class);
    }
    if (this == OWN_PREFIX) {
      KeyPrefix.register(job, IgnoringLowBit.class, CoarsePrefix.class);
    }
  }

  /** The key of a rank. Keys of one input share {@code padding}. */
  Writable key(int rank, int padding) {
    return switch (this) {
      case SHORT_TEXT -> new Text(Integer.toString(rank + 1_000_000));
      case TEXT_WITH_SHARED_START ->
          new Text(
              "é".repeat(padding / 2)
                  + (rank / 50 + 100_000)
                  + "/".repeat(padding % 13)
                  + (char) ('0' + rank % 50));
      case BYTES_OF_EVERY_LENGTH -> zeroPadded(rank, padding);
      case DENSE_LONG, OWN_COMPARATOR, OWN_PREFIX -> new LongWritable(rank - 1000L);
      case SPREAD_INT -> new IntWritable(Integer.MIN_VALUE + rank * 4001);
    };
  }

  /** Neighbours differ only in how many zeros they end with. */
  private static BytesWritable zeroPadded(int rank, int padding) {
    byte[] bytes = new byte[padding + Integer.BYTES + rank % 16];
    ByteBuffer.wrap(bytes).putInt(padding, rank / 16 * 0x7F81);
    return new BytesWritable(bytes);
  }

  /** Makes keys equal whose bytes are not. */
  static final class IgnoringLowBit extends LongWritable.Comparator {
    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      return Long.compare(readLong(left, i) >> 1, readLong(right, j) >> 1);
    }
  }

  static final class CoarsePrefix implements KeyPrefix {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return WritableComparator.readLong(bytes, from) >> 5;
    }
  }
}
