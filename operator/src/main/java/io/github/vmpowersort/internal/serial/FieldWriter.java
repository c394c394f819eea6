package io.github.vmpowersort.internal.serial;

import io.github.vmpowersort.internal.record.RecordOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;

/** Serializes keys, or values, of one class into a {@link RecordOutput}. */
public final class FieldWriter<T> {
  private final FieldType type;
  private final RecordOutput out;
  private final Serializer<T> serializer;

  public FieldWriter(Configuration conf, Class<T> fieldClass, RecordOutput out) throws IOException {
    this.out = out;
    type = FieldType.of(conf, fieldClass);
    serializer = new SerializationFactory(conf).getSerializer(fieldClass);
    serializer.open(new UnlockedStream(out));
  }

  /**
   * Writes the same bytes as the job's serializer. The field must be of exactly the given class.
   */
  public void write(T field) throws IOException {
    if (type == FieldType.TEXT) {
      Text text = (Text) field;
      out.writeLength(text.getLength());
      out.write(text.getBytes(), 0, text.getLength());
    } else if (type == FieldType.LONG) {
      out.writeLong(((LongWritable) field).get());
    } else if (type == FieldType.INT) {
      out.writeInt(((IntWritable) field).get());
    } else if (type == FieldType.BYTES) {
      BytesWritable bytes = (BytesWritable) field;
      out.writeInt(bytes.getLength());
      out.write(bytes.getBytes(), 0, bytes.getLength());
    } else if (type != FieldType.NOTHING) {
      serializer.serialize(field);
    }
  }

  /** Some Writables cast their output to a DataOutputStream, whose own writes take a lock. */
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // callers write one record at a time
  private static final class UnlockedStream extends DataOutputStream {
    UnlockedStream(RecordOutput out) {
      super(out);
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      count(1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      count(length);
    }

    /** Keeps {@link #size} right, which stops at the largest int. */
    private void count(int bytes) {
      int total = written + bytes;
      written = total < 0 ? Integer.MAX_VALUE : total;
    }
  }
}
