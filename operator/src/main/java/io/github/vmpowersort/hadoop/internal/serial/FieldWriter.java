package io.github.vmpowersort.hadoop.internal.serial;

import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;

/** Serializes keys, or values, of one class into a {@link RecordStream}. */
@FunctionalInterface
public interface FieldWriter<T> {
  /** Writes the same bytes as the job's serializer. The field must be of exactly that class. */
  void write(T field) throws IOException;
}
