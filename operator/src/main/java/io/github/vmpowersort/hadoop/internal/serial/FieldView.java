package io.github.vmpowersort.hadoop.internal.serial;

import java.util.Set;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;

/**
 * Shows a serialized key or value to a deserializer or a grouping comparator.
 *
 * <p>Hadoop reads each field from a file into the start of an array, and much published code
 * ignores the offset that it is given. So a field is copied to offset 0, unless the code that reads
 * it is exactly one of Hadoop's own classes, which heed offsets. A subclass may not.
 */
public final class FieldView {
  private static final Set<Class<?>> WRITABLES_THAT_HEED_OFFSETS =
      Set.of(
          BooleanWritable.class,
          ByteWritable.class,
          BytesWritable.class,
          DoubleWritable.class,
          FloatWritable.class,
          IntWritable.class,
          LongWritable.class,
          NullWritable.class,
          ShortWritable.class,
          Text.class,
          VIntWritable.class,
          VLongWritable.class);

  private static final int SMALLEST_COPY = 64;

  /** One large field must not keep its memory for the rest of the task. */
  private static final int LARGEST_KEPT_COPY = 1 << 20;

  private final DataInputBuffer buffer = new DataInputBuffer();
  private final boolean inPlace;
  private byte[] copy = new byte[SMALLEST_COPY];

  private FieldView(boolean inPlace) {
    this.inPlace = inPlace;
  }

  /** A view for code of any kind. */
  public static FieldView atOffsetZero() {
    return new FieldView(false);
  }

  /** A view for the job's deserializer of this class. */
  public static FieldView forDeserializer(Fields fields, Class<?> fieldClass) {
    return new FieldView(
        WRITABLES_THAT_HEED_OFFSETS.contains(fieldClass) && fields.isPlainWritable(fieldClass));
  }

  /** A view for the raw method of this comparator. */
  public static FieldView forComparator(RawComparator<?> comparator) {
    Class<?> type = comparator.getClass();
    // A class nested in one of those Writables is its comparator.
    Class<?> owner = type.getEnclosingClass();
    return new FieldView(
        (owner != null && WRITABLES_THAT_HEED_OFFSETS.contains(owner))
            || type == KeyFieldBasedComparator.class
            || type == org.apache.hadoop.mapred.lib.KeyFieldBasedComparator.class);
  }

  /** The same buffer throughout. As everywhere in Hadoop, its "length" is the field's end. */
  public DataInputBuffer buffer() {
    return buffer;
  }

  /** Points the buffer at the field {@code [from, to)}, or at a copy of it. */
  public void show(byte[] bytes, int from, int to) {
    int length = to - from;
    if (inPlace) {
      buffer.reset(bytes, from, length);
      return;
    }
    if (length > copy.length || (copy.length > LARGEST_KEPT_COPY && length < copy.length / 2)) {
      copy =
          new byte[length > LARGEST_KEPT_COPY / 2 ? length : Math.max(SMALLEST_COPY, 2 * length)];
    }
    System.arraycopy(bytes, from, copy, 0, length);
    buffer.reset(copy, length);
  }
}
