package io.github.vmpowersort.internal.record;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A merge's position in one run. */
final class Cursor {
  final RunReader reader;
  final Chunk chunk = new Chunk();
  final long length;
  boolean ended;

  /** The run that takes this one's place when its part of the current partition has gone. */
  @Nullable Cursor successor;

  byte[] bytes = chunk.bytes;
  int recordFrom;
  int keyFrom;
  int keyLength;
  int recordTo;

  /** Records left in the chunk, the current one included. */
  int remaining;

  /** The current key's prefix, for a coder that wants it kept. */
  long prefix;

  Cursor(RunReader reader) {
    this.reader = reader;
    length = Math.max(1, reader.length());
  }

  int keyTo() {
    return keyFrom + keyLength;
  }

  void nextChunk() throws IOException {
    ended = !reader.next(chunk);
    bytes = chunk.bytes;
    if (!ended) {
      remaining = chunk.records;
      fetchedTo = 0;
moveTo(chunk.from); } }
 int fetchedTo, fetched; private void fetchAhead() { int end=Math.min(recordTo+4096,chunk.to); fetched=Bytes.fetch(bytes,recordTo,end); fetchedTo=end-64; }

  /** Moves to the next record of the chunk, which must have one. */
  void step() {
    remaining--;
    if (recordTo > fetchedTo) { fetchAhead(); }
    moveTo(recordTo);
  }

  void skipToLast() {
    remaining = 1;
    moveTo(chunk.lastRecord);
  }

  void loadValue() throws IOException {
    if (chunk.valuePending) {
      reader.loadValue(chunk);
      bytes = chunk.bytes;
      moveTo(chunk.from);
    }
  }

  private void moveTo(int record) {
    int shortKey = bytes[record];
    int shortValue = bytes[record + 1];
    recordFrom = record;
    if ((shortKey | shortValue) >= 0) {
      keyFrom = record + 2;
      keyLength = shortKey;
      recordTo = record + 2 + shortKey + shortValue;
    } else {
      keyFrom = Framing.keyFrom(bytes, record);
      keyLength = Framing.lengthAt(bytes, record);
      recordTo = Framing.recordTo(bytes, record);
    }
  }
}
