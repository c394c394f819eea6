package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.mapred.IFileInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the checksum and the compression off one IFile segment, in bulk. It leaves its source open.
 */
final class SegmentDecoder implements AutoCloseable {
  /** A segment ends with two lengths of -1. */
  static final int END_MARKER_BYTES = 2;

  static final int CHECKSUM_BYTES = 4;

  private final InputStream checked;
  private final InputStream decoded;
  private @Nullable Decompressor decompressor;

  SegmentDecoder(
      InputStream source, long storedBytes, @Nullable CompressionCodec codec, Configuration job)
      throws IOException {
    checked = new IFileInputStream(source, storedBytes, job);
    decompressor = codec == null ? null : CodecPool.getDecompressor(codec);
    try {
      // A codec that has no decompressor had no compressor, and IFile then wrote plain bytes.
      decoded =
          codec == null || decompressor == null
              ? checked
              : codec.createInputStream(checked, decompressor);
    } catch (IOException | RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /** Refuses lengths that no segment has. They come from an index or a header, not from us. */
  static void checkLengths(long storedBytes, long decodedBytes) throws IOException {
    if (storedBytes <= CHECKSUM_BYTES || decodedBytes < END_MARKER_BYTES) {
      throw new IOException(
          "No map output has " + storedBytes + " bytes stored and " + decodedBytes + " decoded");
    }
  }

  void readFully(byte[] target, int offset, int length) throws IOException {
    IOUtils.readFully(decoded, target, offset, length);
  }

  /** After the last record: checks the end marker, that nothing follows it, and the checksum. */
  void finish() throws IOException {
    int marker = decoded.read() << Byte.SIZE | decoded.read();
    if (marker != 0xFFFF || decoded.read() >= 0) {
      throw new IOException("Map output does not end where its length says");
    }
    // A codec may stop short of its trailer, and the checksum is verified only at the last byte.
    while (checked.read() >= 0) {}
  }

  @Override
  public void close() {
    CodecPool.returnDecompressor(decompressor);
    decompressor = null;
  }
}
