package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes IFile segments to a file, one after another. A segment is framed records and an end
 * marker, compressed if the job asks; then the CRC-32 of those bytes; all of it encrypted if the
 * job asks, behind an offset and an IV of its own.
 */
public final class SegmentWriter implements Closeable {
  static final byte[] END_MARKER = {-1, -1};

  /** What a segment takes beside its records, if it is neither compressed nor encrypted. */
  static final int PLAIN_OVERHEAD_BYTES = END_MARKER.length + Integer.BYTES;

  private final Configuration conf;
  private final FSDataOutputStream file;
  private final Path path;
  private final OutputStream checked = new Checked();
  private final @Nullable Compression compression;
  private final int cryptoPadding;
  private final CRC32 checksum = new CRC32();
  private final byte[] trailer = new byte[Integer.BYTES];
  private FSDataOutputStream encrypted;
  private OutputStream records;
  private long start;
  private long rawLength;

  /** The caller closes {@code file}, after this writer. */
  public SegmentWriter(
      Configuration conf, FSDataOutputStream file, Path path, @Nullable CompressionCodec codec)
      throws IOException {
    this.conf = conf;
    this.file = file;
    this.path = path;
    compression = codec == null ? null : new Compression(codec, checked);
    cryptoPadding = CryptoUtils.cryptoPadding(conf);
    encrypted = file;
    records = file;
  }

  /** What {@link #end} will say of such a segment. */
  static IndexRecord plainSegment(long start, long recordBytes) {
    return new IndexRecord(
        start, recordBytes + END_MARKER.length, recordBytes + PLAIN_OVERHEAD_BYTES);
  }

  @NotInlined
  public void begin() throws IOException {
    start = file.getPos();
    rawLength = cryptoPadding;
    if (cryptoPadding > 0) {
      encrypted = IntermediateEncryptedStream.wrapIfNecessary(conf, file, false, path);
    }
    checksum.reset();
    OutputStream compressed = compression == null ? null : compression.begin();
    records = compressed == null ? checked : compressed;
  }

  /** Writes whole framed records. */
  public void write(byte[] bytes, int from, int to) throws IOException {
    records.write(bytes, from, to - from);
    rawLength += to - from;
  }

  /** Ends the segment, and returns its entry for the index. */
  @NotInlined
  public IndexRecord end() throws IOException {
    write(END_MARKER, 0, END_MARKER.length);
    if (records instanceof CompressionOutputStream) {
      ((CompressionOutputStream) records).finish();
    }
    Bytes.putInt(trailer, 0, (int) checksum.getValue());
    encrypted.write(trailer);
    endEncryption();
    return new IndexRecord(start, rawLength, file.getPos() - start);
  }

  /** Releases the codec, and what an open segment holds. */
  @Override
  public void close() throws IOException {
    if (compression != null) {
      compression.close();
    }
    endEncryption();
  }

  private void endEncryption() throws IOException {
    if (encrypted != file) {
      FSDataOutputStream open = encrypted;
      encrypted = file;
      open.close();
    }
  }

  /** Adds to the open segment and its checksum. */
  private final class Checked extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      encrypted.write(value);
      checksum.update(value);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      encrypted.write(bytes, from, length);
      checksum.update(bytes, from, length);
    }
  }
}
