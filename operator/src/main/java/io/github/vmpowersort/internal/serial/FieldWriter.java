package io.github.vmpowersort.internal.serial;

import java.io.IOException;

/**
 * Serializes keys, or values, of one class into a {@link RecordOutput}. Each direct path is a class
 * of its own, so that a task compiles only the two that it uses.
 */
public interface FieldWriter<T> {
  /**
   * Writes the same bytes as the job's serializer. The field must be of exactly the given class.
   */
  void write(T field) throws IOException;
}
