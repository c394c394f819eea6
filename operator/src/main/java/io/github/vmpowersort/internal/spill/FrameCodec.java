package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the frames of a spill. A frame holds at most a page, and is compressed by
 * itself, so one compressor serves any number of files and reading can resume at any frame.
 *
 * <p>Layout: raw length, stored length, checksum (4 bytes each), stored bytes. Equal lengths mean
 * no compression. The CRC-32C covers the lengths, the stored bytes and the frame's number in its
 * spill, so frames that have changed places are caught too.
 */
final class FrameCodec implements Closeable {
  static final int HEADER_BYTES = 12;
  private static final int STORED_LENGTH_AT = 4;
  private static final int CHECKSUM_AT = 8;

  private final byte[] header = new byte[HEADER_BYTES];
  private final CRC32C checksum = new CRC32C();
  private final Scratch scratch;
  private final @Nullable Compression compression;
  private final @Nullable Decompression decompression;

  FrameCodec(@Nullable CompressionCodec codec, int pageBytes) {
    scratch = new Scratch(codec == null ? 0 : pageBytes);
    compression = codec == null ? null : new Compression(codec, scratch);
    decompression = codec == null ? null : new Decompression(codec, scratch.bytes);
  }

  @NotInlined
  void write(OutputStream out, int number, byte[] raw, int from, int length) throws IOException {
    boolean compressed = compress(raw, from, length);
    byte[] stored = compressed ? scratch.bytes : raw;
    int storedFrom = compressed ? 0 : from;
    int storedLength = compressed ? scratch.size : length;
    Bytes.putInt(header, 0, length);
    Bytes.putInt(header, STORED_LENGTH_AT, storedLength);
    Bytes.putInt(header, CHECKSUM_AT, checksumOf(number, stored, storedFrom, storedLength));
    out.write(header);
    out.write(stored, storedFrom, storedLength);
  }

  private boolean compress(byte[] raw, int from, int length) throws IOException {
    scratch.size = 0;
    CompressionOutputStream stream = compression == null ? null : compression.begin();
    if (stream == null) {
      return false;
    }
    stream.write(raw, from, length);
    stream.finish();
    return scratch.size < length;
  }

  /** Reads a frame of at most {@code room} bytes into {@code raw}, and returns its length. */
  @NotInlined
  int read(InputStream in, int number, byte[] raw, int from, int room) throws IOException {
    IOUtils.readFully(in, header, 0, HEADER_BYTES);
    int length = Bytes.getInt(header, 0);
    int storedLength = Bytes.getInt(header, STORED_LENGTH_AT);
    int expected = Bytes.getInt(header, CHECKSUM_AT);
    boolean compressed = storedLength != length;
    if (storedLength <= 0
        || storedLength > length
        || length > room
        || (compressed && length > scratch.bytes.length)) {
      throw new ChecksumException("impossible lengths in frame " + number, number);
    }
    byte[] stored = compressed ? scratch.bytes : raw;
    int storedFrom = compressed ? 0 : from;
    IOUtils.readFully(in, stored, storedFrom, storedLength);
    if (checksumOf(number, stored, storedFrom, storedLength) != expected) {
      throw new ChecksumException("wrong checksum in frame " + number, number);
    }
    if (compressed) {
      Objects.requireNonNull(decompression).expand(storedLength, raw, from, length);
    }
    return length;
  }

  @NotInlined
  private int checksumOf(int number, byte[] stored, int from, int length) {
    Bytes.putInt(header, CHECKSUM_AT, number);
    checksum.reset();
    checksum.update(header, 0, HEADER_BYTES);
    checksum.update(stored, from, length);
    return (int) checksum.getValue();
  }

  @Override
  public void close() {
    if (compression != null) {
      compression.close();
    }
    if (decompression != null) {
      decompression.close();
    }
  }

  /** Counts what does not fit without keeping it: such a frame is stored as it is. */
  private static final class Scratch extends OutputStream {
    final byte[] bytes;
    int size;

    Scratch(int capacity) {
      bytes = new byte[capacity];
    }

    @Override
    public void write(int value) {
      if (size < bytes.length) {
        bytes[size] = (byte) value;
      }
      size++;
    }

    @Override
    public void write(byte[] source, int from, int length) {
      if (length <= bytes.length - size) {
        System.arraycopy(source, from, bytes, size, length);
      }
      size += length;
    }
  }
}
