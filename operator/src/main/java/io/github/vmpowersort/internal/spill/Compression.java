package io.github.vmpowersort.internal.spill;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.io.compress.BlockCompressorStream;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.CompressorStream;
import org.jspecify.annotations.Nullable;

/**
 * Compresses one stretch of bytes after another, so that each can be read by itself. A new stream
 * allocates 256 KB for Snappy or LZ4, so the last one is used again where that is known to be safe.
 */
final class Compression implements Closeable {
  private final CompressionCodec codec;
  private final OutputStream target;
  private @Nullable Compressor compressor;
  private @Nullable CompressionOutputStream stream;

  Compression(CompressionCodec codec, OutputStream target) {
    this.codec = codec;
    this.target = target;
  }

  /**
   * Starts a stretch, which the caller must finish and not close. Null if the codec offers no
   * compressor: Hadoop then stores the bytes as they are.
   */
  @Nullable CompressionOutputStream begin() throws IOException {
    if (compressor == null) {
      compressor = CodecPool.getCompressor(codec);
    }
    if (compressor == null) {
      return null;
    }
    compressor.reset();
    if (stream == null || !isStateless(stream)) {
      stream = codec.createOutputStream(target, compressor);
    }
    return stream;
  }

  /** These keep all state in their compressor. A subclass may write a header as it is made. */
  private static boolean isStateless(CompressionOutputStream stream) {
    return stream.getClass() == BlockCompressorStream.class
        || stream.getClass() == CompressorStream.class;
  }

  @Override
  public void close() {
    stream = null;
    CodecPool.returnCompressor(compressor);
    compressor = null;
  }
}
