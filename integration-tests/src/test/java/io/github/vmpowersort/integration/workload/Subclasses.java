package io.github.vmpowersort.integration.workload;

import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;

/** Subclasses of Hadoop's keys and comparators that order otherwise than their parents. */
final class Subclasses {
  private Subclasses() {}

  /** Has no registered comparator, so Hadoop deserializes it for every comparison. */
  static final class ShortestFirstText extends Text {
    ShortestFirstText() {}

    ShortestFirstText(byte[] bytes) {
      super(bytes);
    }

    @Override
    public int compareTo(org.apache.hadoop.io.BinaryComparable other) {
      int byLength = Integer.compare(getLength(), other.getLength());
      return byLength != 0 ? byLength : super.compareTo(other);
    }
  }

  static final class UnsignedInt extends IntWritable {
    UnsignedInt() {}

    UnsignedInt(int value) {
      super(value);
    }

    @Override
    public int compareTo(IntWritable other) {
      return Integer.compareUnsigned(get(), other.get());
    }
  }

  static final class ReversedTextComparator extends Text.Comparator {
    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return super.compare(b, bStart, bLength, a, aStart, aLength);
    }
  }

  static final class LowBitsFirstComparator extends LongWritable.Comparator {
    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return Long.compare(Long.reverse(readLong(a, aStart)), Long.reverse(readLong(b, bStart)));
    }
  }
}
