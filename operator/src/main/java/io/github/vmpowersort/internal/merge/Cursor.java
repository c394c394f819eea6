package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.PartSink;
import io.github.vmpowersort.internal.run.RunReader;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A merge's position in one run. Its key is always whole, even if its record is split. */
final class Cursor extends RecordView {
  /**
   * The partition of a run that has ended, greater than any other. A flag would be one more rare
   * branch, for which the merge would be compiled again.
   */
  static final int END = Integer.MAX_VALUE;

  private static final int PREFETCH_BYTES = 4096;

  final RunReader reader;
  final Chunk chunk = new Chunk();
  final long length;

  /** Its place among the runs of the merge. */
  final int number;

  /** The run that takes this one's place when its part of the current partition has gone. */
  @Nullable Cursor successor;

  /** Records left in the chunk, the current one included. */
  int remaining;

  /** Whether the current record goes on in further chunks. */
  boolean split;

  long bytesRead;

  // The current key's form, for the coder: a word, or where it is written.
  long word;
  int formFrom;
  int formTo;
  boolean formIsOpen;

  /** Stored only so that the compiler keeps the reads of {@link #prefetch}. */
  int prefetched;

  private final Pulse pulse;
  private int prefetchedTo;

  /**
   * A split key, behind its record's lengths. The rest of the record starts at the chunk's start.
   */
  private byte[] gathered = {};

  private boolean keyIsGathered;

  Cursor(RunReader reader, int number, Pulse pulse) {
    this.reader = reader;
    this.pulse = pulse;
    length = Math.max(1, reader.length());
    this.number = number;
  }

  /** Moves to the first record of the next chunk, past whatever is left of this one. */
  @NotInlined
  void nextChunk() throws IOException {
    while (chunk.continued) {
      nextPart();
    }
    boolean found = readChunk();
    bytes = chunk.bytes;
    split = chunk.continued;
    if (found) {
      remaining = chunk.records;
      prefetchedTo = 0;
      moveTo(chunk.from);
      if (split) {
        gatherKey();
      }
    } else {
      chunk.partition = END;
    }
  }

  private boolean readChunk() throws IOException {
    pulse.beat();
    boolean found = reader.next(chunk);
    bytesRead += chunk.to - chunk.from;
    return found;
  }

  private void nextPart() throws IOException {
    if (!readChunk()) {
      throw new EOFException("A run ends within a record");
    }
  }

  @NotInlined
  private void gatherKey() throws IOException {
    int keyEnd = keyFrom - recordFrom + keyLength;
    keyIsGathered = keyEnd > chunk.to - chunk.from;
    if (!keyIsGathered) {
      return;
    }
    if (gathered.length < keyEnd) {
      gathered = new byte[0]; // the budget has no room for both
      gathered = new byte[keyEnd + Bytes.SLACK];
    }
    for (int filled = 0; filled < keyEnd; ) {
      if (chunk.from == chunk.to) {
        nextPart();
      }
      int count = Math.min(keyEnd - filled, chunk.to - chunk.from);
      System.arraycopy(chunk.bytes, chunk.from, gathered, filled, count);
      chunk.from += count;
      filled += count;
    }
    bytes = gathered;
    moveTo(0);
  }

  /** Passes on the whole of a split record. Its key cannot be looked at after that. */
  @NotInlined
  void moveSplitRecord(PartSink sink) throws IOException {
    if (keyIsGathered) {
      sink.appendPart(gathered, 0, keyTo());
    }
    sink.appendPart(chunk.bytes, chunk.from, chunk.to);
    while (chunk.continued) {
      nextPart();
      sink.appendPart(chunk.bytes, chunk.from, chunk.to);
    }
  }

  /** The processor does not follow dozens of runs at once, so each record would wait for memory. */
  @NotInlined
  private void prefetch() {
    int end = Math.min(recordTo + PREFETCH_BYTES, chunk.to);
    prefetched = Bytes.fetch(bytes, recordTo, end);
    prefetchedTo = end - Bytes.CACHE_LINE_BYTES;
  }

  /** Moves to the next record of the chunk, which must have one. */
  void step() {
    remaining--;
    if (recordTo > prefetchedTo) {
      prefetch();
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
   * Writes a header with no links for the remaining records, over the bytes before them, which are
   * spent. Returns where it is.
   */
  int cutChunk() {
    assert !(split && keyIsGathered) : "the start of the record has been released";
    chunk.from = recordFrom;
    chunk.records = remaining;
    chunk.links = Links.NONE;
    return chunk.writeHeader();
  }
}
