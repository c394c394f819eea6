package io.github.vmpowersort.jobs.bench.output;

import java.io.OutputStream;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Two 64-bit sums of a sequence of records: one that depends on their order, and one that does not.
 * A record's bytes are written to this stream in any number of pieces, so none need fit in memory.
 */
final class RecordDigest extends OutputStream {
  private final CRC32C upperHalf = new CRC32C();
  private final CRC32 lowerHalf = new CRC32();
  private long records;
  private long inOrder;
  private long inAnyOrder;

  @Override
  public void write(int value) {
    upperHalf.update(value);
    lowerHalf.update(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    upperHalf.update(bytes, offset, length);
    lowerHalf.update(bytes, offset, length);
  }

  void endRecord() {
    long hash = scramble(upperHalf.getValue() << Integer.SIZE | lowerHalf.getValue());
    upperHalf.reset();
    lowerHalf.reset();
    records++;
    inOrder = scramble(inOrder) + hash;
    inAnyOrder += hash;
  }

  /** Checksums are linear, so their plain sum could miss two records that trade their values. */
  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }

  long records() {
    return records;
  }

  boolean hasSameSequenceAs(RecordDigest other) {
    return hasSameRecordsAs(other) && inOrder == other.inOrder;
  }

  boolean hasSameRecordsAs(RecordDigest other) {
    return records == other.records && inAnyOrder == other.inAnyOrder;
  }
}
