package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.hadoop.internal.codec.Compression;
import io.github.vmpowersort.hadoop.internal.codec.HadoopBlockCodec;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.CompressingSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.jspecify.annotations.Nullable;

/**
 * Writes an IFile segment for each partition. A segment is framed records and an end marker,
 * compressed if there is a codec, and then the CRC-32 of those bytes.
 */
public final class IFileWriter implements CompressingSink, Closeable {
  /** Where segments go. The host adds what its format has around them, and keeps the index. */
  public interface Segments {
    /** The stream for a partition's segment, which is never closed. An empty one may get null. */
    @Nullable OutputStream begin(int partition, boolean empty) throws IOException;

    /** Ends that segment. Its raw length is that of its records and end marker, or 0 if skipped. */
    void end(int partition, long rawLength) throws IOException;
  }

  private static final byte[] END_MARKER = {-1, -1};

  private final Segments segments;
  private final @Nullable CompressionCodec codec;
  private final OutputStream checked = new Checked();
  private final @Nullable Compression compression;
  private final CRC32 checksum = new CRC32();
  private final byte[] trailer = new byte[Integer.BYTES];
  private @Nullable BlockCodec chunkCodec;
  private @Nullable OutputStream file;

  /** Null until bytes come that are not compressed already. */
  private @Nullable OutputStream records;

  /** The partition that is open, or else the next one. */
  private int partition;

  private long rawLength;

  /** Starts before partition 0. */
  public IFileWriter(Segments segments, @Nullable CompressionCodec codec) {
    this.segments = segments;
    this.codec = codec;
    compression = codec == null ? null : new Compression(codec, checked);
  }

  @Override
  public void write(int nextPartition, byte[] bytes, int from, int length) throws IOException {
    enter(nextPartition);
    append(bytes, from, length);
  }

  /** Snappy's and LZ4's streams are rows of blocks, each of which is compressed by itself. */
  @Override
  public @Nullable BlockCodec chunkCodec() {
    if (codec != null
        && chunkCodec == null
        && (codec.getClass() == SnappyCodec.class || codec.getClass() == Lz4Codec.class)) {
      chunkCodec = new HadoopBlockCodec(codec);
    }
    return chunkCodec;
  }

  @Override
  public void writeCompressed(int nextPartition, byte[] bytes, int from, int length, int raw)
      throws IOException {
    enter(nextPartition);
    endCompression();
    checked.write(bytes, from, length);
    rawLength += raw;
  }

  /** Ends the segments of all partitions before this one, even those that had no record. */
  @NotInlined
  public void endBefore(int nextPartition) throws IOException {
    for (; partition < nextPartition; partition++) {
      if (file == null) {
        begin(true);
      }
      if (file != null) {
        append(END_MARKER, 0, END_MARKER.length);
        endCompression();
        Bytes.putInt(trailer, 0, (int) checksum.getValue());
        file.write(trailer);
        file = null;
      }
      segments.end(partition, rawLength);
    }
  }

  private void enter(int nextPartition) throws IOException {
    if (file == null || nextPartition != partition) {
      endBefore(nextPartition);
      begin(false);
    }
  }

  @NotInlined
  private void begin(boolean empty) throws IOException {
    file = segments.begin(partition, empty);
    rawLength = 0;
    checksum.reset();
  }

  private void append(byte[] bytes, int from, int length) throws IOException {
    if (records == null) {
      OutputStream compressed = compression == null ? null : compression.begin();
      records = compressed == null ? checked : compressed;
    }
    if (records instanceof CompressionOutputStream) {
      Compression.write((CompressionOutputStream) records, bytes, from, length);
    } else {
      records.write(bytes, from, length);
    }
    rawLength += length;
  }

  private void endCompression() throws IOException {
    if (records instanceof CompressionOutputStream) {
      ((CompressionOutputStream) records).finish();
    }
    records = null;
  }

  /** Gives the compressors back to their pool. It ends no segment. */
  @Override
  public void close() {
    Cleanup.quietly(compression);
    Cleanup.quietly(chunkCodec);
  }

  /** Adds to the open segment and its checksum. */
  private final class Checked extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      Objects.requireNonNull(file).write(value);
      checksum.update(value);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      Objects.requireNonNull(file).write(bytes, from, length);
      checksum.update(bytes, from, length);
    }
  }
}
