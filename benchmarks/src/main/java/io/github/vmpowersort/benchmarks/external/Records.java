package io.github.vmpowersort.benchmarks.external;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Makes the records, and checks them as they come back. A record is a key that about eight share,
 * its own number, and padding. So a stable sort by key gives the order of the whole records.
 */
final class Records {
  static final int KEY_BYTES = 12;
  static final int BYTES = 52;

  private static final int RECORDS_PER_KEY = 8;

  final int count;
  private final ByteBuffer record = ByteBuffer.allocate(BYTES);
  private final byte[] last = new byte[BYTES];
  private int checked;

  Records(int count) {
    this.count = count;
  }

  /** The array is the same in every call. */
  byte[] make(int number) {
    long key = mix(Long.remainderUnsigned(mix(number), count / RECORDS_PER_KEY + 1) + 1);
    record.putLong(0, key).putInt(Long.BYTES, (int) mix(key)).putInt(KEY_BYTES, number);
    return record.putInt(BYTES - Integer.BYTES, ~number).array();
  }

  private static long mix(long value) {
    long mixed = value * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
    return mixed ^ mixed >>> 32;
  }

  /** Fails unless this is one of the records, and follows the one before. */
  void check(byte[] bytes, int from, int length) throws IOException {
    byte[] expected = make(ByteBuffer.wrap(bytes).getInt(from + KEY_BYTES));
    if (!Arrays.equals(expected, 0, BYTES, bytes, from, from + length)
        || Arrays.compareUnsigned(last, expected) >= 0) {
      throw new IOException("Record " + checked + " is damaged, or out of its stable order");
    }
    System.arraycopy(expected, 0, last, 0, BYTES);
    checked++;
  }

  void checkThatAllCameBack() throws IOException {
    if (checked != count) {
      throw new IOException(checked + " of " + count + " records came back");
    }
  }
}
