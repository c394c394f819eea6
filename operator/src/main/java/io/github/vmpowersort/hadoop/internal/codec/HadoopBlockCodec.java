package io.github.vmpowersort.hadoop.internal.codec;

import io.github.vmpowersort.spi.BlockCodec;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionOutputStream;

/** Makes each block a whole stream of one of Hadoop's codecs. */
public final class HadoopBlockCodec implements BlockCodec {
  private final Target target = new Target();
  private final Compression compression;
  private final Decompression decompression;

  public HadoopBlockCodec(CompressionCodec codec) {
    compression = new Compression(codec, target);
    decompression = new Decompression(codec);
  }

  @Override
  public int compress(byte[] raw, int from, int length, byte[] stored) throws IOException {
    target.bytes = stored;
    target.size = 0;
    CompressionOutputStream stream = compression.begin();
    if (stream == null) {
      return UNCOMPRESSED;
    }
    Compression.write(stream, raw, from, length);
    stream.finish();
    return target.size < length ? target.size : UNCOMPRESSED;
  }

  @Override
  public void expand(byte[] stored, int storedLength, byte[] raw, int from, int length)
      throws IOException {
    decompression.expand(stored, storedLength, raw, from, length);
  }

  @Override
  public void close() {
    compression.close();
    decompression.close();
  }

  /** Counts what does not fit without keeping it: such a block is stored as it is. */
  private static final class Target extends OutputStream {
    byte[] bytes = {};
    int size;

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
