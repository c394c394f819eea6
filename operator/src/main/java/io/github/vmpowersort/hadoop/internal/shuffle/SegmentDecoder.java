package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.mapred.IFileInputStream;
import org.apache.hadoop.util.Progressable;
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

  /** Checks that an uncompressed segment ends as it should, after so many bytes of records. */
  static void checkPlain(byte[] segment, int recordBytes) throws IOException {
    checkEnd(
        segment.length - END_MARKER_BYTES - CHECKSUM_BYTES == recordBytes
            && (segment[recordBytes] & segment[recordBytes + 1]) == -1);
  }

  private static void checkEnd(boolean asExpected) throws IOException {
    if (!asExpected) {
      throw new IOException("Map output does not end where its length says");
    }
  }

  /** Decodes a whole segment and keeps none of it, to learn whether a merge will be able to. */
  void skipAll(long decodedBytes, byte[] scratch, Progressable progress) throws IOException {
    for (long left = decodedBytes - END_MARKER_BYTES; left > 0; left -= scratch.length) {
      readFully(scratch, 0, (int) Math.min(left, scratch.length));
      progress.progress();
    }
    finish();
  }

  void readFully(byte[] target, int offset, int length) throws IOException {
    IOUtils.readFully(decoded, target, offset, length);
  }

  /** After the last record: checks the end marker, that nothing follows it, and the checksum. */
  void finish() throws IOException {
    int marker = decoded.read() << Byte.SIZE | decoded.read();
    checkEnd(marker == 0xFFFF && decoded.read() < 0);
    // A codec may stop short of its trailer, and the checksum is verified only at the last byte.
    while (checked.read() >= 0) {}
  }

  @Override
  public void close() {
    CodecPool.returnDecompressor(decompressor);
    decompressor = null;
  }
}
