package io.github.vmpowersort.spi;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Steps through records in order. What it shows of a record is valid until the next call of {@link
 * #next}, and must not be changed.
 */
public interface RecordCursor {
  /** Moves to the next record, or returns false at the end. */
  boolean next() throws IOException;

  /** The current record's partition. */
  int partition();

  /** The array in which the current key and value lie. Its other bytes may be another sort's. */
  byte[] array();

  /** Where in the {@link #array} the key starts. */
  int keyOffset();

  /** The key's length. */
  int keyLength();

  /** Where in the {@link #array} the value starts, which is where the key ends. */
  int valueOffset();

  /** The value's length. */
  int valueLength();

  /** True only if the key is known to equal the one before in its partition. False says nothing. */
  boolean repeatsKey();

  /** A view of the key, from position 0. */
  default ByteBuffer key() {
    return ByteBuffer.wrap(array(), keyOffset(), keyLength()).slice();
  }

  /** A view of the value, from position 0. */
  default ByteBuffer value() {
    return ByteBuffer.wrap(array(), valueOffset(), valueLength()).slice();
  }
}
