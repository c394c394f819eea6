package io.github.vmpowersort.internal.combine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;
import org.jspecify.annotations.Nullable;

/** The values since a combiner's {@code MarkableIterator} was marked, kept to be read again. */
final class MarkedValues<V> {
  private final JobConf job;
  private final List<byte[]> kept = new ArrayList<>();

  /** How many of the kept values have been handed out. Fewer than all means a replay is on. */
  private int read;

  private boolean marked;

  MarkedValues(JobConf job) {
    this.job = job;
  }

  /** Takes note of a value that comes from the merge. */
  void record(byte[] bytes, int from, int to) {
    if (marked) {
      kept.add(Arrays.copyOfRange(bytes, from, to));
      read = kept.size();
    }
  }

  /** Makes {@code current}, the value handed out last, the first that a reset gives again. */
  void mark(V current) throws IOException {
    if (hasReplay()) {
      kept.subList(0, Math.max(0, read - 1)).clear();
      read = Math.min(read, 1);
    } else {
      kept.clear();
      kept.add(serialize(current));
      read = 1;
    }
    marked = true;
  }

  private byte[] serialize(V value) throws IOException {
    @SuppressWarnings("unchecked") // a job names its classes without their type arguments
    Class<V> valueClass = (Class<V>) job.getMapOutputValueClass();
    Serializer<V> serializer = new SerializationFactory(job).getSerializer(valueClass);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    serializer.open(bytes);
    serializer.serialize(value);
    serializer.close();
    return bytes.toByteArray();
  }

  void reset() throws IOException {
    if (!marked) {
      throw new IOException("Reset called without a previous mark");
    }
    read = 0;
  }

  /** A replay that is on runs to its end. */
  void clearMark() {
    marked = false;
  }

  void clear() {
    marked = false;
    kept.clear();
    read = 0;
  }

  boolean hasReplay() {
    return read < kept.size();
  }

  V replay(CombinerInput<?, V> input, @Nullable V reused) throws IOException {
    byte[] bytes = kept.get(read++);
    return input.readValue(reused, bytes, 0, bytes.length);
  }
}
