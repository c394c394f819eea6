package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.key.KeyWord;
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
import org.jspecify.annotations.Nullable;

/** Words that order the number Writables exactly as their comparators do. */
final class NumberWords {
  private NumberWords() {}

  /**
   * The word for exactly these classes, if there is one. A table would have each task load all of
   * them, so they are tried in turn, the commonest first.
   */
  static @Nullable KeyWord of(Class<?> key, Class<?> comparator) {
    if (key == LongWritable.class && comparator == LongWritable.Comparator.class) {
      return (bytes, from, length) -> Bytes.getLong(bytes, from);
    }
    if (key == IntWritable.class && comparator == IntWritable.Comparator.class) {
      return (bytes, from, length) -> high(Bytes.getInt(bytes, from));
    }
    if (key == LongWritable.class && comparator == LongWritable.DecreasingComparator.class) {
      return (bytes, from, length) -> ~Bytes.getLong(bytes, from);
    }
    if (key == NullWritable.class && comparator == NullWritable.Comparator.class) {
      return (bytes, from, length) -> 0;
    }
    if (key == DoubleWritable.class && comparator == DoubleWritable.Comparator.class) {
      return (bytes, from, length) -> ofDouble(Bytes.getLong(bytes, from));
    }
    if (key == FloatWritable.class && comparator == FloatWritable.Comparator.class) {
      return (bytes, from, length) -> ofFloat(Bytes.getInt(bytes, from));
    }
    if (key == VLongWritable.class && comparator == WritableComparator.class) {
      return NumberWords::variableLong;
    }
    if (key == VIntWritable.class && comparator == WritableComparator.class) {
      return (bytes, from, length) -> high((int) variableLong(bytes, from, length));
    }
    if (key == ShortWritable.class && comparator == ShortWritable.Comparator.class) {
      return (bytes, from, length) -> high(bytes[from] << 8 | (bytes[from + 1] & 0xFF));
    }
    if (key == ByteWritable.class && comparator == ByteWritable.Comparator.class) {
      return (bytes, from, length) -> high(bytes[from]);
    }
    if (key == BooleanWritable.class && comparator == BooleanWritable.Comparator.class) {
      return (bytes, from, length) -> high(bytes[from] & 0xFF);
    }
    return null;
  }

  /** As {@link Double#compare}: -0.0 is below 0.0, and all NaNs are equal and last. */
  private static long ofDouble(long rawBits) {
    long bits = Double.doubleToLongBits(Double.longBitsToDouble(rawBits));
    return bits ^ (bits >> 63 >>> 1);
  }

  private static long ofFloat(int rawBits) {
    int bits = Float.floatToIntBits(Float.intBitsToFloat(rawBits));
    return high(bits ^ (bits >> 31 >>> 1));
  }

  /** A number of {@code length} bytes, as {@link WritableUtils#writeVLong} writes it. */
  static long variableLong(byte[] bytes, int from, int length) {
    if (length == 1) {
      return bytes[from];
    }
    long magnitude = 0;
    for (int i = 1; i < length; i++) {
      magnitude = magnitude << 8 | (bytes[from + i] & 0xFF);
    }
    return WritableUtils.isNegativeVInt(bytes[from]) ? ~magnitude : magnitude;
  }

  /** A merge settles matches on a word's upper bits, so a short number belongs there. */
  private static long high(int number) {
    return (long) number << Integer.SIZE;
  }
}
