package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A merge's position in one run. */
final class Cursor extends RecordView {
  /**
   * The partition of a run that has ended, greater than any other. A flag would be one more rare
   * branch, for which the merge would be compiled again.
   */
  static final int END = Integer.MAX_VALUE;

  private static final int FETCH_BYTES = 4096;

  final RunReader reader;
  final Chunk chunk = new Chunk();
  final long length;

  /** The run that takes this one's place when its part of the current partition has gone. */
  @Nullable Cursor successor;

  /** Records left in the chunk, the current one included. */
  int remaining;

  /** The current key's prefix, for a coder that wants it kept. */
  long prefix;

  /** Stored only so that the compiler keeps the reads of {@link #fetchAhead}. */
  int fetched;

  private int fetchedTo;

  Cursor(RunReader reader) {
    this.reader = reader;
    length = Math.max(1, reader.length());
  }

  @NotInlined
  void nextChunk() throws IOException {
    boolean found = reader.next(chunk);
    bytes = chunk.bytes;
    if (found) {
      remaining = chunk.records;
      fetchedTo = 0;
      moveTo(chunk.from);
    } else {
      chunk.partition = END;
    }
  }

  /** The processor does not follow dozens of runs at once, so each record would wait for memory. */
  @NotInlined
  private void fetchAhead() {
    int end = Math.min(recordTo + FETCH_BYTES, chunk.to);
    fetched = Bytes.fetch(bytes, recordTo, end);
    fetchedTo = end - Bytes.CACHE_LINE_BYTES;
  }

  /** Moves to the next record of the chunk, which must have one. */
  void step() {
    remaining--;
    if (recordTo > fetchedTo) {
      fetchAhead();
    }
    moveTo(recordTo);
  }

  /** Goes to a record of the chunk, at which {@code left} remain, unless it is there. */
  void jumpTo(int record, int left) {
    if (left != remaining) {
      remaining = left;
      moveTo(record);
    }
  }

  /**
   * Writes a header for the remaining records over the bytes before them, which are spent, and
   * returns where it is.
   */
  int cutChunk() {
    int header = recordFrom - Chunk.HEADER_BYTES;
    Chunk.writeSegment(bytes, header, chunk.partition, Links.NONE);
    Chunk.writeExtent(bytes, header, chunk.lastRecord, chunk.to, remaining);
    return header;
  }

  void skipToLast() {
    remaining = 1;
    moveTo(chunk.lastRecord);
  }

  /** The page of the current chunk, if that starts at {@code record} and has it to itself. */
  @NotInlined
  @Nullable Page detachPageFrom(int record) {
    return record == chunk.from ? reader.detachPage() : null;
  }

  void loadValue() throws IOException {
    if (chunk.valuePending) {
      reader.loadValue(chunk);
      bytes = chunk.bytes;
      moveTo(chunk.from);
    }
  }
}
