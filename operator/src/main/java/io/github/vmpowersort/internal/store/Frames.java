package io.github.vmpowersort.internal.store;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.spi.BlockCodec;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the frames of a spill. A frame holds a page and is compressed by itself, so one
 * codec serves any number of files and reading can resume at any frame. One thread may write while
 * another reads.
 *
 * <p>Layout: raw length, stored length, checksum (4 bytes each), stored bytes. Equal lengths mean
 * no compression. The CRC-32C covers the lengths, the stored bytes and the frame's number in its
 * spill, so frames that have changed places are caught too.
 */
final class Frames {
  static final int HEADER_BYTES = 12;

  private static final int STORED_LENGTH_AT = 4;
  private static final int CHECKSUM_AT = 8;

  private final @Nullable BlockCodec codec;
  private final int pageBytes;
  private final byte[] outgoingHeader = new byte[HEADER_BYTES];
  private final byte[] outgoing;
  private final byte[] incoming;
  private final CRC32C outgoingChecksum = new CRC32C();
  private final CRC32C incomingChecksum = new CRC32C();

  /** Direct, or the JDK would read into a buffer of its own. */
  private final ByteBuffer input;

  Frames(@Nullable BlockCodec codec, int pageBytes) {
    this.codec = codec;
    this.pageBytes = pageBytes;
    outgoing = new byte[codec == null ? 0 : pageBytes];
    incoming = new byte[outgoing.length];
    input = ByteBuffer.allocateDirect(pageBytes + HEADER_BYTES);
  }

  /** Returns the bytes written. */
  @NotInlined
  int write(OutputStream out, int number, Page page) throws IOException {
    int length = page.length();
    int compressed =
        codec == null
            ? BlockCodec.UNCOMPRESSED
            : codec.compress(page.bytes, page.from, length, outgoing);
    boolean plain = compressed <= 0 || compressed >= length;
    byte[] stored = plain ? page.bytes : outgoing;
    int storedFrom = plain ? page.from : 0;
    int storedLength = plain ? length : compressed;
    Bytes.putInt(outgoingHeader, 0, length);
    Bytes.putInt(outgoingHeader, STORED_LENGTH_AT, storedLength);
    int checksum =
        checksumOf(outgoingChecksum, outgoingHeader, number, stored, storedFrom, storedLength);
    Bytes.putInt(outgoingHeader, CHECKSUM_AT, checksum);
    out.write(outgoingHeader);
    out.write(stored, storedFrom, storedLength);
    return HEADER_BYTES + storedLength;
  }

  /** Reads the header of a file's first frame. */
  void readHeader(ReadableByteChannel in, byte[] header) throws IOException {
    fill(in, HEADER_BYTES).get(header);
  }

  /**
   * Reads into an empty page the frame whose header has been read, and checks it. If another frame
   * follows, that one's header comes along in the same call. Returns the bytes read.
   */
  @NotInlined
  int read(ReadableByteChannel in, byte[] header, int number, boolean anotherFollows, Page page)
      throws IOException {
    int length = Bytes.getInt(header, 0);
    int storedLength = Bytes.getInt(header, STORED_LENGTH_AT);
    int expected = Bytes.getInt(header, CHECKSUM_AT);
    boolean plain = storedLength == length;
    if (storedLength <= 0
        || storedLength > length
        || length > pageBytes
        || (!plain && codec == null)) {
      throw new IOException("impossible lengths in frame " + number);
    }
    byte[] stored = plain ? page.bytes : incoming;
    int storedFrom = plain ? page.from : 0;
    int count = storedLength + (anotherFollows ? HEADER_BYTES : 0);
    fill(in, count).get(stored, storedFrom, storedLength);
    if (checksumOf(incomingChecksum, header, number, stored, storedFrom, storedLength)
        != expected) {
      throw new IOException("wrong checksum in frame " + number);
    }
    input.get(header, 0, input.remaining());
    if (!plain) {
      Objects.requireNonNull(codec).expand(stored, storedLength, page.bytes, page.from, length);
    }
    page.to = page.from + length;
    return count;
  }

  @NotInlined
  private ByteBuffer fill(ReadableByteChannel in, int count) throws IOException {
    input.clear().limit(count);
    while (input.hasRemaining()) {
      if (in.read(input) < 0) {
        throw new EOFException("it is too short");
      }
    }
    return input.flip();
  }

  /** Overwrites the checksum in the header. */
  @NotInlined
  private static int checksumOf(
      CRC32C checksum, byte[] header, int number, byte[] stored, int from, int length) {
    Bytes.putInt(header, CHECKSUM_AT, number);
    checksum.reset();
    checksum.update(header, 0, HEADER_BYTES);
    checksum.update(stored, from, length);
    return (int) checksum.getValue();
  }
}
