package io.github.vmpowersort.spi;

import java.io.Closeable;
import java.io.IOException;

/**
 * Compresses blocks of up to 64 KB, each by itself. One thread may compress while another expands.
 */
public interface BlockCodec extends Closeable {
  /** What {@link #compress} returns for a block that is to be stored as it is. */
  int UNCOMPRESSED = -1;

  /** The JDK's Deflate at its fastest level. */
  static BlockCodec deflate() {
    return new DeflateCodec();
  }

  /**
   * Compresses a block to the start of {@code target}, which is at least as long. Returns the
   * length there, which must be less than the block's, or {@link #UNCOMPRESSED}.
   */
  int compress(byte[] raw, int from, int length, byte[] target) throws IOException;

  /** Expands the first {@code storedLength} bytes of {@code stored} to exactly {@code length}. */
  void expand(byte[] stored, int storedLength, byte[] raw, int from, int length) throws IOException;

  @Override
  default void close() throws IOException {}
}
