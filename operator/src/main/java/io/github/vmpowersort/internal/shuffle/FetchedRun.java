package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.RunReader;
import java.io.IOException;

/** One map's output in memory. The merge reads it in place. */
final class FetchedRun extends Run implements RunReader {
  /** Short enough that a chunk is still in the cache when the merge follows the scan. */
  private static final int CHUNK_BYTES = 16 << 10;

  private static final byte[] NO_BYTES = {};

  private byte[] records;
  private int position;

  /** The array holds records only, without the end marker. */
  FetchedRun(int map, byte[] records) {
    super(map, (long) records.length + SegmentDecoder.END_MARKER_BYTES);
    this.records = records;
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
  public boolean next(Chunk chunk) throws IOException {
    int left = records.length - position;
    if (left == 0) {
      chunk.clear();
      discard();
      return false;
    }
    try {
      int first =
          RecordScanner.checkFits(RecordScanner.sizeAt(records, position, records.length), left);
      int length = Math.max(first, Math.min(left, CHUNK_BYTES));
      RecordScanner.scan(records, position, position + length, chunk);
    } catch (IOException e) {
      throw new IOException("Cannot read the output of map " + firstMap + ": " + e.getMessage(), e);
    }
    position = chunk.to();
    return true;
  }

  @Override
  void discard() {
    records = NO_BYTES;
    position = 0;
  }

  @Override
  public void close() {
    discard();
  }
}
