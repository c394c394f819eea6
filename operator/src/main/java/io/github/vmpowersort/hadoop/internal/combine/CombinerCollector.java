package io.github.vmpowersort.hadoop.internal.combine;

import io.github.vmpowersort.hadoop.io.RecordSerializer;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.util.Progressable;
import org.jspecify.annotations.Nullable;

/** Checks, serializes and counts what a combiner emits, from any of its threads. */
final class CombinerCollector<K, V> implements OutputCollector<K, V> {
  private final Configuration job;
  private final Class<K> keyClass;
  private final Class<V> valueClass;
  private final Progressable progress;
  private @Nullable RecordSerializer<K, V> serializer;
  private boolean open;
  private long records;

  CombinerCollector(
      Configuration job, Class<K> keyClass, Class<V> valueClass, Progressable progress) {
    this.job = job;
    this.keyClass = keyClass;
    this.valueClass = valueClass;
    this.progress = progress;
  }

  /** The stream is the same in every call. */
  synchronized void open(RecordStream out) throws IOException {
    if (serializer == null) {
      serializer = new RecordSerializer<>(job, keyClass, valueClass, out);
    }
    open = true;
    records = 0;
  }

  /** Returns the records written since {@link #open}. */
  synchronized long finish() {
    open = false;
    return records;
  }

  @Override
  public synchronized void collect(K key, V value) throws IOException {
    if (!open || serializer == null) {
      throw new IOException("The combiner wrote a record after it had ended");
    }
    checkClass("key", key, keyClass);
    checkClass("value", value, valueClass);
    serializer.write(key, value);
    records++;
    progress.progress();
  }

  private static void checkClass(String role, Object field, Class<?> expected) throws IOException {
    if (field.getClass() != expected) {
      throw new IOException(
          "wrong " + role + " class: " + field.getClass() + " is not " + expected);
    }
  }
}
