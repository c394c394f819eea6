package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.benchmarks.keys.FrameworkKey;
import io.github.vmpowersort.benchmarks.keys.SensorLog;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;

/**
 * What a mapper emits, made before the clock starts and replayed into one reused key and value.
 *
 * <p>The last four bytes of a serialized value are the record's position in the input, so that a
 * check can see the order of equal keys. Only {@link #ones} differs.
 */
record Records(int count, Column keys, Column values) {
  /** A reused object, how to give it the content of the record at a position, and then its hash. */
  record Column(Object holder, IntConsumer loader, IntUnaryOperator hash) {
    Column(Object holder, IntConsumer loader) {
      this(holder, loader, position -> holder.hashCode());
    }
  }

  void load(int position) {
    keys.loader().accept(position);
    values.loader().accept(position);
  }

  Object key() {
    return keys.holder();
  }

  Writable value() {
    return (Writable) values.holder();
  }

  /** The partition that Hadoop's {@code HashPartitioner} gives the key, once it is loaded. */
  int partition(int position, int partitions) {
    return (keys.hash().applyAsInt(position) & Integer.MAX_VALUE) % partitions;
  }

  /** Partitioned by station, since a framework's own hash would be timed with the sort. */
  static Column readings(int count, FrameworkKey kind) {
    SensorLog log = new SensorLog(count);
    FrameworkKey.Source source = kind.over(log);
    return new Column(source.key(), source.loader(), log::station);
  }

  static Column longs(long[] numbers) {
    LongWritable holder = new LongWritable();
    return new Column(holder, position -> holder.set(numbers[position]));
  }

  static Column texts(int count, Supplier<byte[]> source) {
    PackedTexts texts = new PackedTexts(count, source);
    Text holder = new Text();
    return new Column(holder, position -> texts.load(position, holder));
  }

  static Column intPositions() {
    IntWritable holder = new IntWritable();
    return new Column(holder, holder::set);
  }

  static Column longPositions() {
    LongWritable holder = new LongWritable();
    return new Column(holder, holder::set);
  }

  /** Values that take {@code serializedBytes} each, their four bytes of length included. */
  static Column payloads(int serializedBytes) {
    ByteBuffer payload = ByteBuffer.allocate(serializedBytes - Integer.BYTES);
    int last = payload.capacity() - Integer.BYTES;
    return new Column(
        new BytesWritable(payload.array()), position -> payload.putInt(last, position));
  }

  /** As {@link #payloads}, but cut from a text, since a codec would make nothing of zeros. */
  static Column excerpts(byte[] text, int serializedBytes) {
    Column plain = payloads(serializedBytes);
    byte[] payload = ((BytesWritable) plain.holder()).getBytes();
    return new Column(
        plain.holder(),
        position -> {
          int from = (int) ((long) position * payload.length % (text.length - payload.length));
          System.arraycopy(text, from, payload, 0, payload.length);
          plain.loader().accept(position);
        });
  }

  static Column ones() {
    return new Column(new IntWritable(1), position -> {});
  }
}
