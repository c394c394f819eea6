package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import java.util.Objects;

/**
 * A {@link RecordStream} into an array. It frames each record where it lies, leaving room in front
 * for the two lengths.
 */
public abstract class RecordOutput extends RecordStream {
  /** With its lengths and some slack, a record must fit the longest array. */
  protected static final int LARGEST_RECORD_BYTES = Integer.MAX_VALUE - 64;

  /**
   * Past the limit, an array has room for longer lengths than were guessed, and for a word read.
   */
  private static final int TAIL_BYTES = Framing.MAX_HEADER_BYTES + Bytes.SLACK;

  // In place of a key's length.
  private static final int KEY_NOT_ENDED = -1;
  private static final int NOT_BEGUN = -2;

  protected byte[] bytes;
  protected int recordFrom;
  protected int position;

  /** Where the open record must end. */
  protected int limit;

  /** A guess, that the lengths take what the last record's took. A wrong one costs a move. */
  protected int headerBytes = 2;

  /** The bytes of the open record's key and value that have left the array already. */
  protected int bytesFlushed;

  private int keyLength = NOT_BEGUN;

  protected RecordOutput(byte[] bytes) {
    this.bytes = bytes;
    limit = bytes.length - TAIL_BYTES;
  }

  /**
   * Makes room for {@code more} bytes between {@link #position} and {@link #limit}. It may move the
   * open record, {@code [recordFrom, position)}, within the array or to another.
   */
  protected abstract void extend(int more) throws IOException;

  /** Writes bytes for which there is no room. */
  protected void overflow(byte[] source, int from, int length) throws IOException {
    int at = reserve(length);
    System.arraycopy(source, from, bytes, at, length);
  }

  /** Refuses {@code more} bytes if the open record would then be too large. */
  protected final void checkSize(int more) throws IOException {
    long size = (long) openBytes() + more;
    if (size > LARGEST_RECORD_BYTES) {
      throw new IOException("A record of " + size + " bytes or more does not fit an array");
    }
  }

  /** The bytes of the open record's key and value so far. */
  protected final int openBytes() {
    return bytesFlushed + position - recordFrom - headerBytes;
  }

  /** Moves the open record to the start of {@code target}, all of which it may then take. */
  protected final void moveRecord(byte[] target) {
    System.arraycopy(bytes, recordFrom, target, 0, position - recordFrom);
    position -= recordFrom;
    recordFrom = 0;
    bytes = target;
    limit = target.length - TAIL_BYTES;
  }

  /** Opens a record at {@link #recordFrom}, over whatever a failed serializer left there. */
  protected final void openRecord() throws IOException {
    position = recordFrom;
    keyLength = KEY_NOT_ENDED;
    reserve(headerBytes);
  }

  @Override
  public final void endKey() {
    if (keyLength != KEY_NOT_ENDED) {
      throw new IllegalStateException("A record needs begin() before endKey(), and has one key");
    }
    keyLength = openBytes();
  }

  /** Has the open record begun anew. */
  protected final void abandonKey() {
    keyLength = NOT_BEGUN;
  }

  /** Returns the key's length, and has the next record begun anew. */
  protected final int takeKeyLength() {
    int length = keyLength;
    if (length < 0) {
      throw new IllegalStateException("A record needs begin() and endKey() before end()");
    }
    keyLength = NOT_BEGUN;
    return length;
  }

  /** Writes the lengths, so that the record is {@code [recordFrom, position)}. */
  protected final void frameRecord(int keyBytes, int valueBytes) {
    if (headerBytes == 2 && (keyBytes | valueBytes) <= Byte.MAX_VALUE) {
      bytes[recordFrom] = (byte) keyBytes;
      bytes[recordFrom + 1] = (byte) valueBytes;
    } else {
      frameLongRecord(keyBytes, valueBytes);
    }
  }

  private void frameLongRecord(int keyBytes, int valueBytes) {
    int needed = Framing.sizeOf(keyBytes) + Framing.sizeOf(valueBytes);
    if (needed != headerBytes) {
      System.arraycopy(
          bytes, recordFrom + headerBytes, bytes, recordFrom + needed, keyBytes + valueBytes);
      position += needed - headerBytes;
      headerBytes = needed;
    }
    Framing.putLength(bytes, Framing.putLength(bytes, recordFrom, keyBytes), valueBytes);
  }

  /** Claims {@code count} bytes and returns where they start. Read {@link #bytes} only after it. */
  private int reserve(int count) throws IOException {
    if (count > limit - position) {
      extend(count);
    }
    int at = position;
    position = at + count;
    return at;
  }

  @Override
  public final void write(int value) throws IOException {
    int at = reserve(1);
    bytes[at] = (byte) value;
  }

  /**
   * A {@code DataOutputStream} stores a number byte by byte, and then calls this. A wide read of
   * such bytes would wait until they, and all stores before them, have reached the cache.
   */
  @Override
  public final void write(byte[] source, int from, int length) throws IOException {
    if (length == Integer.BYTES) {
      writeInt(Bytes.getInt(source, from));
    } else if (length == Long.BYTES) {
      long high = Bytes.getInt(source, from);
      long low = Integer.toUnsignedLong(Bytes.getInt(source, from + Integer.BYTES));
      writeLong(high << Integer.SIZE | low);
    } else {
      writeBytes(source, from, length);
    }
  }

  @Override
  public final void writeBytes(byte[] source, int from, int length) throws IOException {
    if (length > limit - position) {
      Objects.checkFromIndexSize(from, length, source.length);
      overflow(source, from, length);
    } else {
      System.arraycopy(source, from, bytes, position, length);
      position += length;
    }
  }

  @Override
  public final void writeInt(int value) throws IOException {
    int at = reserve(Integer.BYTES);
    Bytes.putInt(bytes, at, value);
  }

  @Override
  public final void writeLong(long value) throws IOException {
    int at = reserve(Long.BYTES);
    Bytes.putLong(bytes, at, value);
  }

  @Override
  public final void writeVariableLength(int length) throws IOException {
    if (length < 0) {
      throw new IllegalArgumentException("A length cannot be " + length);
    }
    int at = reserve(Framing.sizeOf(length));
    Framing.putLength(bytes, at, length);
  }
}
