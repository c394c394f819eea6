package io.github.vmpowersort.hadoop.internal.combine;

import io.github.vmpowersort.hadoop.internal.serial.FieldReader;
import io.github.vmpowersort.hadoop.internal.serial.Fields;
import io.github.vmpowersort.spi.RecordCursor;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One partition of a merge as a combiner reads it: always one record ahead of what it has seen. */
final class CombinerInput<K, V> {
  private final FieldReader<K> keys;
  private final FieldReader<V> values;
  private @Nullable RecordCursor source;
  private boolean hasRecord;

  /** The records that count as the combiner's input. */
  long counted;

  CombinerInput(Fields fields, Class<K> keyClass, Class<V> valueClass) throws IOException {
    keys = fields.newReader(keyClass);
    values = fields.newReader(valueClass);
  }

  void open(RecordCursor partition) throws IOException {
    source = partition;
    counted = 0;
    advance();
  }

  void finish() {
    source = null;
  }

  /** The merge, at the record that has not been read yet. */
  RecordCursor ahead() {
    return Objects.requireNonNull(source);
  }

  boolean hasRecord() {
    return hasRecord;
  }

  void advance() throws IOException {
    hasRecord = false; // in case the merge fails, and the combiner swallows that
    hasRecord = ahead().next();
  }

  K readKey(@Nullable K reused) throws IOException {
    RecordCursor record = ahead();
    return readKey(reused, record.array(), record.keyOffset(), record.valueOffset());
  }

  K readKey(@Nullable K reused, byte[] bytes, int from, int to) throws IOException {
    return keys.read(reused, bytes, from, to);
  }

  V readValue(@Nullable V reused) throws IOException {
    RecordCursor record = ahead();
    return readValue(
        reused, record.array(), record.valueOffset(), record.valueOffset() + record.valueLength());
  }

  V readValue(@Nullable V reused, byte[] bytes, int from, int to) throws IOException {
    return values.read(reused, bytes, from, to);
  }
}
