package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.formats.internal.TeraBatchReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/**
 * Writes a job's input, the same for the same arguments, in constant memory.
 *
 * <p>Each key grows with a quantile in [0, 1). So sorted runs need only ascending quantiles, and
 * the keys have the same distribution whatever their order.
 */
final class InputGenerator {

  private static final long SEED = 20;
  private static final int BLOCK_BYTES = 1 << 16;
  private static final int LONGEST_RECORD_BYTES = 256;
  private static final int WORDS_PER_LINE = 10;
  private static final int KEY_LETTERS = 10;
  private static final int WORDS_AFTER_KEY = 4;
  private static final int LETTERS = 26;
  private static final int NUMBER_DIGITS = 9;
  private static final int LEAST_NUMBER = 100_000_000;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final Vocabulary vocabulary = new Vocabulary(random);
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES + LONGEST_RECORD_BYTES);
  private final BundledJob job;
  private final boolean csv;
  private final long size;
  private final long runLength;
  private long records;
  private long leftInRun;
  private double quantile;

  /**
   * Keys come in ascending runs of {@code runLength} records; 1 makes them random. With {@code
   * csv}, the lines for {@code sort} are rows whose first two columns both have that order.
   */
  InputGenerator(BundledJob job, boolean csv, long size, long runLength) {
    this.job = job;
    this.csv = csv;
    this.size = size;
    // A run that the file cuts short would hold only the lowest keys.
    this.runLength = Math.min(runLength, (long) (1.01 * size / meanRecordBytes()) + 100);
  }

  /** Writes whole records until there are at least {@code size} bytes. */
  void writeTo(OutputStream out) throws IOException {
    long written = 0;
    while (written < size) {
      block.clear();
      while (block.position() < Math.min(BLOCK_BYTES, size - written)) {
        appendRecord();
      }
      out.write(block.array(), 0, block.position());
      written += block.position();
    }
  }

  private double meanRecordBytes() {
    double word = vocabulary.meanLength() + 1;
    if (job == BundledJob.WORDCOUNT) {
      return word;
    }
    return job == BundledJob.SORT
        ? KEY_LETTERS + 1 + (csv ? NUMBER_DIGITS + 1 : 0) + WORDS_AFTER_KEY * word
        : TeraBatchReader.RECORD_BYTES;
  }

  private void appendRecord() {
    records++;
    if (job == BundledJob.WORDCOUNT) {
      block.put(vocabulary.at(nextQuantile()));
      block.put((byte) (records % WORDS_PER_LINE == 0 ? '\n' : ' '));
    } else if (job == BundledJob.SORT) {
      appendLine();
    } else {
      appendTeraRecord();
    }
  }

  /** A key of ten letters, in CSV a number too, and a few words. */
  private void appendLine() {
    double digits = nextQuantile();
    for (int index = 0; index < KEY_LETTERS; index++) {
      digits *= LETTERS;
      block.put((byte) ('a' + (int) digits));
      digits -= (int) digits;
    }
    if (csv) {
      int number = LEAST_NUMBER + (int) (quantile * 9 * LEAST_NUMBER);
      block.put((byte) ',').put(Integer.toString(number).getBytes(StandardCharsets.US_ASCII));
    }
    for (int index = 0; index < WORDS_AFTER_KEY; index++) {
      block.put((byte) (csv && index == 0 ? ',' : ' ')).put(vocabulary.at(random.nextDouble()));
    }
    block.put((byte) '\n');
  }

  /** Six bytes of quantile begin the ten-byte key, and the rest of the record is noise. */
  private void appendTeraRecord() {
    int end = block.position() + TeraBatchReader.RECORD_BYTES;
    long leading = (long) (nextQuantile() * 0x1p48);
    block.putShort((short) (leading >>> Integer.SIZE)).putInt((int) leading);
    while (block.position() < end) {
      block.putLong(random.nextLong());
    }
    block.position(end);
  }

  /** The least of the run's remaining quantiles, which lie uniformly above the last one. */
  private double nextQuantile() {
    if (leftInRun == 0) {
      leftInRun = runLength;
      quantile = 0;
    }
    double uniform = random.nextDouble();
    double step = leftInRun == 1 ? uniform : -Math.expm1(Math.log(uniform) / (double) leftInRun);
    leftInRun--;
    quantile = Math.min(Math.nextDown(1.0), quantile + (1 - quantile) * step);
    return quantile;
  }
}
