package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.memory.Heap;
import io.github.vmpowersort.internal.run.Chunk;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/**
 * One map's output in memory. If it is compressed, it stays so until a merge reads it, so that it
 * can also go to disk as it came. The budget counts it at its decoded size throughout.
 */
final class FetchedRun extends Run {
  /** Short enough that a chunk is still in the cache when the merge follows the scan. */
  private static final int CHUNK_BYTES = 16 << 10;

  private static final byte[] NO_BYTES = {};

  private final SegmentStore store;
  private final int longestKey;

  /** The whole segment until it is decoded, and then only its records. */
  private byte[] content;

  private boolean decoded;
  private int position;

  /** The content has been checked by a {@link Survey}. */
  FetchedRun(
      int map,
      SegmentStore store,
      byte[] content,
      long decodedBytes,
      boolean compressed,
      int longestKey) {
    super(map, decodedBytes, compressed);
    this.store = store;
    this.content = content;
    this.longestKey = longestKey;
    decoded = !compressed;
  }

  @Override
  long heapBytes() {
    return Heap.costOf(bytes);
  }

  /** Writes it as a segment of its own, without the codec's help. */
  DiskSegment copyTo(SegmentFile file) throws IOException {
    assert position == 0 && decoded != compressed : "a merge has read it";
    if (compressed) {
      file.beginCopy().write(content);
      return file.endCopy(firstMap, bytes, longestKey);
    }
    Chunk all = new Chunk();
    all.set(content, 0, 0, content.length, 0);
    file.beginRecords(false);
    file.write(all);
    return file.endRecords(firstMap, longestKey);
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    if (!decoded) {
      decode();
    }
    int left = content.length - position;
    if (left == 0) {
      chunk.clear();
      close();
      return false;
    }
    int first = (int) RecordScanner.sizeAt(content, position, content.length);
    assert first <= left : "the survey has checked the framing";
    RecordScanner.scan(
        content, position, position + Math.max(first, Math.min(left, CHUNK_BYTES)), chunk);
    position = chunk.to;
    return true;
  }

  private void decode() throws IOException {
    byte[] records = new byte[Math.toIntExact(bytes - SegmentDecoder.END_MARKER_BYTES)];
    try (SegmentDecoder decoder =
        new SegmentDecoder(
            new ByteArrayInputStream(content), content.length, store.codecIf(true), store.job)) {
      decoder.readFully(records, 0, records.length);
      decoder.finish();
    }
    content = records;
    decoded = true;
  }

  @Override
  public void close() {
    content = NO_BYTES;
    position = 0;
  }
}
