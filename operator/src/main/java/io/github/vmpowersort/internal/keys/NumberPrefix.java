package io.github.vmpowersort.internal.keys;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.PrefixOrder;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.io.WritableUtils;

/** Prefixes that order the number Writables exactly as their comparators do. */
enum NumberPrefix implements PrefixOrder.Prefix {
  LONG(LongWritable.class, LongWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return Bytes.getLong(bytes, from);
    }
  },
  DECREASING_LONG(LongWritable.class, LongWritable.DecreasingComparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return ~Bytes.getLong(bytes, from);
    }
  },
  INT(IntWritable.class, IntWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return high(Bytes.getInt(bytes, from));
    }
  },
  SHORT(ShortWritable.class, ShortWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return high(bytes[from] << 8 | (bytes[from + 1] & 0xFF));
    }
  },
  BYTE(ByteWritable.class, ByteWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return high(bytes[from]);
    }
  },
  BOOLEAN(BooleanWritable.class, BooleanWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return high(bytes[from] & 0xFF);
    }
  },
  /** As {@link Double#compare}: -0.0 is below 0.0, and all NaNs are equal and last. */
  DOUBLE(DoubleWritable.class, DoubleWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      long bits = Double.doubleToLongBits(Double.longBitsToDouble(Bytes.getLong(bytes, from)));
      return bits ^ (bits >> 63 >>> 1);
    }
  },
  FLOAT(FloatWritable.class, FloatWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      int bits = Float.floatToIntBits(Float.intBitsToFloat(Bytes.getInt(bytes, from)));
      return high(bits ^ (bits >> 31 >>> 1));
    }
  },
  VARIABLE_INT(VIntWritable.class, WritableComparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return high((int) VARIABLE_LONG.of(bytes, from, length));
    }
  },
  VARIABLE_LONG(VLongWritable.class, WritableComparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      if (length == 1) {
        return bytes[from];
      }
      long magnitude = 0;
      for (int i = 1; i < length; i++) {
        magnitude = magnitude << 8 | (bytes[from + i] & 0xFF);
      }
      return WritableUtils.isNegativeVInt(bytes[from]) ? ~magnitude : magnitude;
    }
  },
  NOTHING(NullWritable.class, NullWritable.Comparator.class) {
    @Override
    public long of(byte[] bytes, int from, int length) {
      return 0;
    }
  };

  final Class<?> keyClass;
  final Class<?> comparatorClass;

  NumberPrefix(Class<?> keyClass, Class<?> comparatorClass) {
    this.keyClass = keyClass;
    this.comparatorClass = comparatorClass;
  }

  /** A merge settles matches on a prefix's upper bits, so a short number belongs there. */
  private static long high(int number) {
    return (long) number << Integer.SIZE;
  }
}
