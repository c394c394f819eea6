package io.github.vmpowersort.hadoop.internal.codec;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.DeflateCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.jspecify.annotations.Nullable;

/**
 * Compresses one stretch of bytes after another, so that each can be read by itself. A new stream
 * allocates 256 KB for Snappy or LZ4, so the last one is used again where that is known to be safe.
 */
public final class Compression implements Closeable {
  private static final Set<Class<?>> RESETTABLE =
      Set.of(
          DefaultCodec.class,
          DeflateCodec.class,
          GzipCodec.class,
          Lz4Codec.class,
          SnappyCodec.class,
          ZStandardCodec.class);

  private final CompressionCodec codec;
  private final OutputStream target;
  private @Nullable Compressor compressor;
  private @Nullable CompressionOutputStream stream;

  public Compression(CompressionCodec codec, OutputStream target) {
    this.codec = codec;
    this.target = target;
  }

  /**
   * Starts a stretch, which the caller must finish and not close. Null if the codec offers no
   * compressor: Hadoop then stores the bytes as they are.
   */
  public @Nullable CompressionOutputStream begin() throws IOException {
    if (compressor == null) {
      compressor = CodecPool.getCompressor(codec);
      if (compressor == null) {
        return null;
      }
      ZstandardGuard.cap(compressor);
    }
    compressor.reset();
    if (stream == null || !resetsFully(codec)) {
      stream = codec.createOutputStream(target, compressor);
    }
    return stream;
  }

  /**
   * Writes to a stretch. Snappy's and LZ4's streams finish with an empty block if their last write
   * outgrew their buffer, and a reader takes that for the end of all stretches. So the last byte
   * goes by itself.
   */
  public static void write(CompressionOutputStream stretch, byte[] bytes, int from, int length)
      throws IOException {
    if (length > 1) {
      stretch.write(bytes, from, length - 1);
    }
    if (length > 0) {
      stretch.write(bytes, from + length - 1, 1);
    }
  }

  /**
   * Whether a reset makes the codec's streams as good as new. Any other codec, even a subclass of
   * these, may write a header or add a filter as it makes one.
   */
  static boolean resetsFully(CompressionCodec codec) {
    return RESETTABLE.contains(codec.getClass());
  }

  @Override
  public void close() {
    stream = null;
    CodecPool.returnCompressor(compressor);
    compressor = null;
  }
}
