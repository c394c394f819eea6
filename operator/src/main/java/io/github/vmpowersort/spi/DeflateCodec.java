package io.github.vmpowersort.spi;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The codec that the JDK has. */
final class DeflateCodec implements BlockCodec {
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
  private final Inflater inflater = new Inflater(true);

  @Override
  public int compress(byte[] raw, int from, int length, byte[] target) {
    deflater.reset();
    deflater.setInput(raw, from, length);
    deflater.finish();
    int stored = deflater.deflate(target, 0, length - 1);
    return deflater.finished() ? stored : UNCOMPRESSED;
  }

  @Override
  public void expand(byte[] stored, int storedLength, byte[] raw, int from, int length)
      throws IOException {
    inflater.reset();
    inflater.setInput(stored, 0, storedLength);
    try {
      if (inflater.inflate(raw, from, length) != length) {
        throw new IOException("A block does not expand to its " + length + " bytes");
      }
    } catch (DataFormatException e) {
      throw new IOException("A block cannot be expanded: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    deflater.end();
    inflater.end();
  }
}
