package io.github.vmpowersort.internal.combine;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordOutput;
import io.github.vmpowersort.internal.serial.FieldWriter;
import io.github.vmpowersort.internal.serial.Fields;
import java.io.IOException;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.util.Progressable;
import org.jspecify.annotations.Nullable;

/** Serializes what a combiner emits, and appends it to the merge's output as it comes. */
final class CombinerOutput<K, V> extends RecordOutput implements OutputCollector<K, V> {
  private static final int INITIAL_BYTES = 1024;

  private final Class<K> keyClass;
  private final Class<V> valueClass;
  private final FieldWriter<K> keys;
  private final FieldWriter<V> values;
  private final Progressable progress;
  private @Nullable PageWriter target;
  private long records;
  private @Nullable Throwable failure;

  CombinerOutput(Fields fields, Class<K> keyClass, Class<V> valueClass, Progressable progress)
      throws IOException {
    super(new byte[INITIAL_BYTES]);
    this.keyClass = keyClass;
    this.valueClass = valueClass;
    this.progress = progress;
    keys = fields.newWriter(keyClass, this);
    values = fields.newWriter(valueClass, this);
  }

  synchronized void open(PageWriter out) {
    target = out;
    records = 0;
  }

  /** Returns the records written since {@link #open}; fails if the combiner swallowed a failure. */
  synchronized long finish() throws IOException {
    target = null;
    if (bytes.length > Chunk.MAX_PAGE_BYTES) {
      restartIn(new byte[INITIAL_BYTES]);
    }
    if (failure != null) {
      throw new IOException("Cannot write the combiner's output: " + failure, failure);
    }
    return records;
  }

  @Override
  public synchronized void collect(K key, V value) throws IOException {
    if (target == null) {
      throw new IOException("The combiner wrote a record after it had ended");
    }
    checkClass("key", key, keyClass);
    checkClass("value", value, valueClass);
    beginRecord();
    keys.write(key);
    endKey();
    values.write(value);
    frameRecord();
    try {
      target.append(bytes, recordFrom, position);
    } catch (Throwable e) {
      failure = e;
      throw e;
    }
    records++;
    progress.progress();
  }

  private static void checkClass(String role, Object field, Class<?> expected) throws IOException {
    if (field.getClass() != expected) {
      throw new IOException(
          "wrong " + role + " class: " + field.getClass() + " is not " + expected);
    }
  }

  @Override
  protected void extend(int more) throws IOException {
    moveRecord(new byte[grownSize(0, more)], 0);
  }
}
