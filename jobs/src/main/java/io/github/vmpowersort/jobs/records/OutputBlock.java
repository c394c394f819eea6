package io.github.vmpowersort.jobs.records;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Consecutive output records, as the bytes that the file gets. */
public final class OutputBlock {
  private static final int FULL_BYTES = 1 << 17;

  private byte[] bytes = new byte[2 * FULL_BYTES];
  private int length;

  public void append(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, length, to - from);
    length += to - from;
  }

  public void appendAscii(char character) {
    reserve(1);
    bytes[length++] = (byte) character;
  }

  /** Appends the digits of a number that is not negative. */
  public void appendDecimal(long number) {
    if (number >= 10) {
      appendDecimal(number / 10);
    }
    appendAscii((char) ('0' + number % 10));
  }

  private void reserve(int more) {
    if (more > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, length + more + FULL_BYTES);
    }
  }

  boolean isFull() {
    return length >= FULL_BYTES;
  }

  /** Writes the block and empties it. */
  public void drainTo(OutputStream file) throws IOException {
    file.write(bytes, 0, length);
    length = 0;
  }
}
