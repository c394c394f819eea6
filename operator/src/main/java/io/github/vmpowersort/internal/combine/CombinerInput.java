package io.github.vmpowersort.internal.combine;

import io.github.vmpowersort.internal.record.MergedRecords;
import io.github.vmpowersort.internal.serial.FieldReader;
import io.github.vmpowersort.internal.serial.Fields;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One partition of a merge as a combiner reads it: always one record ahead of what it has seen. */
final class CombinerInput<K, V> {
  private final FieldReader<K> keys;
  private final FieldReader<V> values;
  private @Nullable MergedRecords source;
  private boolean hasRecord;
  private @Nullable Throwable failure;

  /** The records that count as the combiner's input. */
  long counted;

  CombinerInput(Fields fields, Class<K> keyClass, Class<V> valueClass) throws IOException {
    keys = fields.newReader(keyClass);
    values = fields.newReader(valueClass);
  }

  void open(MergedRecords partition) throws IOException {
    source = partition;
    counted = 0;
    advance();
  }

  /** Fails if the merge did, and the combiner swallowed that. */
  void finish() throws IOException {
    source = null;
    if (failure != null) {
      throw new IOException("Cannot read the combiner's input: " + failure, failure);
    }
  }

  /** The merge, at the record that has not been read yet. */
  MergedRecords ahead() {
    return Objects.requireNonNull(source);
  }

  boolean hasRecord() {
    return hasRecord;
  }

  void advance() throws IOException {
    try {
      hasRecord = ahead().next();
    } catch (Throwable e) {
      hasRecord = false;
      failure = e;
      throw e;
    }
  }

  K readKey(@Nullable K reused) throws IOException {
    MergedRecords record = ahead();
    return readKey(reused, record.bytes(), record.keyFrom(), record.keyTo());
  }

  K readKey(@Nullable K reused, byte[] bytes, int from, int to) throws IOException {
    return keys.read(reused, bytes, from, to);
  }

  V readValue(@Nullable V reused) throws IOException {
    MergedRecords record = ahead();
    return readValue(reused, record.bytes(), record.keyTo(), record.valueTo());
  }

  V readValue(@Nullable V reused, byte[] bytes, int from, int to) throws IOException {
    return values.read(reused, bytes, from, to);
  }
}
