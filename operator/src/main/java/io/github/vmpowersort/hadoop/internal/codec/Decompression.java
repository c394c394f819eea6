package io.github.vmpowersort.hadoop.internal.codec;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.Decompressor;
import org.jspecify.annotations.Nullable;

/** Undoes a {@link Compression} a stretch at a time, and likewise uses its stream again. */
final class Decompression implements Closeable {
  private final CompressionCodec codec;
  private final Source source = new Source();
  private @Nullable Decompressor decompressor;
  private @Nullable CompressionInputStream stream;

  Decompression(CompressionCodec codec) {
    this.codec = codec;
  }

  void expand(byte[] stored, int storedLength, byte[] raw, int from, int length)
      throws IOException {
    source.rewind(stored, storedLength);
    if (decompressor == null) {
      decompressor = CodecPool.getDecompressor(codec);
    }
    if (decompressor == null) {
      try (InputStream own = codec.createInputStream(source)) {
        IOUtils.readFully(own, raw, from, length);
      }
      return;
    }
    if (stream != null && Compression.resetsFully(codec)) {
      stream.resetState();
    } else {
      // Closing the last stream would, with some codecs, end the decompressor.
      decompressor.reset();
      stream = codec.createInputStream(source, decompressor);
    }
    IOUtils.readFully(stream, raw, from, length);
  }

  @Override
  public void close() {
    stream = null;
    CodecPool.returnDecompressor(decompressor);
    decompressor = null;
  }

  private static final class Source extends ByteArrayInputStream {
    Source() {
      super(new byte[0]);
    }

    void rewind(byte[] bytes, int length) {
      buf = bytes;
      pos = 0;
      count = length;
    }
  }
}
