package io.github.vmpowersort.spi;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Takes records as they are serialized, with no copy in between: {@link #begin}, the key's bytes,
 * {@link #endKey}, the value's bytes, {@link #end}. A record that is begun and never ended is
 * dropped. It takes no lock, and flushing or closing it does nothing, since serializers do both.
 */
public abstract class RecordStream extends OutputStream {
  /** For the sorter's own subclasses. */
  protected RecordStream() {}

  /** Starts a record. */
  public abstract void begin() throws IOException;

  /** Says that the key is complete. */
  public abstract void endKey();

  /** Keeps the record, and returns the bytes of its key and value together. */
  public abstract int end() throws IOException;

  /** Four bytes, highest first. */
  public abstract void writeInt(int value) throws IOException;

  /** Eight bytes, highest first. */
  public abstract void writeLong(long value) throws IOException;

  /** A length in one to five bytes, as Hadoop's {@code Text} has it in front. */
  public abstract void writeVariableLength(int length) throws IOException;

  /** As {@link #write(byte[], int, int)}, and a little faster for anything but a number. */
  public abstract void writeBytes(byte[] source, int from, int length) throws IOException;

  @Override
  public final void flush() {}

  @Override
  public final void close() {}

  /** Adds a whole record. */
  public final void add(byte[] key, byte[] value) throws IOException {
    add(key, 0, key.length, value, 0, value.length);
  }

  /** Adds a whole record, from parts of two arrays. */
  public final void add(
      byte[] key, int keyFrom, int keyLength, byte[] value, int valueFrom, int valueLength)
      throws IOException {
    begin();
    writeBytes(key, keyFrom, keyLength);
    endKey();
    writeBytes(value, valueFrom, valueLength);
    end();
  }
}
