package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.RunReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * One map's output in memory. It stays compressed until a merge reads it, so that it can also go to
 * disk as it came. The budget counts it at its decoded size throughout.
 */
final class FetchedRun extends Run implements RunReader {
  /** Short enough that a chunk is still in the cache when the merge follows the scan. */
  private static final int CHUNK_BYTES = 16 << 10;

  private static final byte[] NO_BYTES = {};

  private final SegmentStore store;
  private byte[] content;
  private boolean decoded;
  private int position;
  private int limit;

  /** The segment's checksum, length and end have been verified. */
  FetchedRun(int map, SegmentStore store, byte[] segment, long decodedBytes) {
    super(map, decodedBytes);
    this.store = store;
    content = segment;
  }

  /** Writes the segment as it came, in place of reading it. */
  void copyTo(OutputStream output) throws IOException {
    for (int at = 0; at < content.length; ) {
      int length = Math.min(content.length - at, store.bufferBytes);
      output.write(content, at, length);
      at += length;
    }
  }

  @Override
  boolean inMemory() {
    return true;
  }

  @Override
  RunReader open() {
    return this;
  }

  @Override
  public long length() {
    return bytes;
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    try {
      if (!decoded) {
        decode();
      }
      int left = limit - position;
      if (left == 0) {
        chunk.clear();
        discard();
        return false;
      }
      int first = RecordScanner.checkFits(RecordScanner.sizeAt(content, position, limit), left);
      int length = Math.max(first, Math.min(left, CHUNK_BYTES));
      RecordScanner.scan(content, position, position + length, chunk);
    } catch (IOException e) {
      throw new IOException("Cannot read the output of map " + firstMap + ": " + e.getMessage(), e);
    }
    position = chunk.to;
    return true;
  }

  private void decode() throws IOException {
    limit = Math.toIntExact(bytes - SegmentDecoder.END_MARKER_BYTES);
    if (store.codec != null) {
      byte[] records = new byte[limit];
      try (SegmentDecoder decoder =
          new SegmentDecoder(
              new ByteArrayInputStream(content), content.length, store.codec, store.job)) {
        decoder.readFully(records, 0, limit);
        decoder.finish();
      }
      content = records;
    }
    decoded = true;
  }

  @Override
  void discard() {
    content = NO_BYTES;
  }

  @Override
  public void close() {
    discard();
  }
}
