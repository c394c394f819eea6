package io.github.vmpowersort.internal.serial;

import java.io.IOException;

/** Serializes keys, or values, of one class into a {@link RecordOutput}. */
public interface FieldWriter<T> {
  /**
   * Writes the same bytes as the job's serializer. The field must be of exactly the given class.
   */
  void write(T field) throws IOException;
}
