package io.github.vmpowersort.internal.record;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/**
 * The stream that serializers write to. It frames each record where it lies, leaving room in front
 * for the two lengths, and takes no lock.
 */
public abstract class RecordOutput extends OutputStream {
  protected byte[] bytes;
  protected int recordFrom;
  protected int position;

  /** Where the open record must end. At least {@link Bytes#SLACK} of the array lies beyond. */
  protected int limit;

  /** A guess, that the lengths take what the last record's took. A wrong one costs a move. */
  private int headerBytes = 2;

  private int keyLength;

  protected RecordOutput(byte[] bytes) {
    this.bytes = bytes;
    limit = bytes.length - Bytes.SLACK;
  }

  /**
   * Makes room for {@code more} bytes between {@link #position} and {@link #limit}. It may move the
   * open record, {@code [recordFrom, position)}, within the array or to another.
   */
  protected abstract void extend(int more) throws IOException;

  /** The size for a new array that must hold the open record and {@code more} after a start. */
  protected final int grownSize(int start, int more) throws IOException {
    long open = (long) position - recordFrom;
    long needed = start + open + more + Bytes.SLACK;
    long largestArray = Integer.MAX_VALUE - 16;
    if (needed > largestArray) {
      throw new IOException(
          "A record of " + (open + more) + " bytes or more does not fit an array");
    }
    // The margin saves a second copy when a few bytes follow one large write.
    return (int) Math.min(largestArray, Math.max(needed + 256, open + open / 2));
  }

  /** Moves the open record, which may then take the rest of {@code target}. */
  protected final void moveRecord(byte[] target, int from) {
    System.arraycopy(bytes, recordFrom, target, from, position - recordFrom);
    position += from - recordFrom;
    recordFrom = from;
    bytes = target;
    limit = target.length - Bytes.SLACK;
  }

  /** Goes on at the start of {@code target}, with no record open. */
  protected final void restartIn(byte[] target) {
    position = recordFrom;
    moveRecord(target, 0);
  }

  /** Opens a record at {@link #recordFrom}, over whatever a failed serializer left there. */
  protected final void beginRecord() throws IOException {
    position = recordFrom;
    reserve(headerBytes);
  }

  public final void endKey() {
    keyLength = position - recordFrom - headerBytes;
  }

  protected final int keyLength() {
    return keyLength;
  }

  /**
   * Writes the lengths, so that the record is {@code [recordFrom, position)}; returns the value's.
   */
  protected final int frameRecord() throws IOException {
    int valueLength = position - recordFrom - headerBytes - keyLength;
    if (headerBytes == 2 && (keyLength | valueLength) <= Byte.MAX_VALUE) {
      bytes[recordFrom] = (byte) keyLength;
      bytes[recordFrom + 1] = (byte) valueLength;
    } else {
      frameLongRecord(valueLength);
    }
    return valueLength;
  }

  private void frameLongRecord(int valueLength) throws IOException {
    int needed = Framing.sizeOf(keyLength) + Framing.sizeOf(valueLength);
    if (needed != headerBytes) {
      reserve(needed - headerBytes);
      System.arraycopy(
          bytes, recordFrom + headerBytes, bytes, recordFrom + needed, keyLength + valueLength);
      headerBytes = needed;
    }
    Framing.putLength(bytes, Framing.putLength(bytes, recordFrom, keyLength), valueLength);
  }

  /** Claims {@code count} bytes and returns where they start. Read {@link #bytes} only after it. */
  public final int reserve(int count) throws IOException {
    if (count > limit - position) {
      extend(count);
    }
    int at = position;
    position = at + count;
    return at;
  }

  public final byte[] bytes() {
    return bytes;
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

  public final void writeBytes(byte[] source, int from, int length) throws IOException {
    Objects.checkFromIndexSize(from, length, source.length);
    int at = reserve(length);
    System.arraycopy(source, from, bytes, at, length);
  }

  private void writeInt(int value) throws IOException {
    int at = reserve(Integer.BYTES);
    Bytes.putInt(bytes, at, value);
  }

  private void writeLong(long value) throws IOException {
    int at = reserve(Long.BYTES);
    Bytes.putLong(bytes, at, value);
  }
}
