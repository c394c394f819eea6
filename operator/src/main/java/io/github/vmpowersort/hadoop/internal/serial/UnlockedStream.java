package io.github.vmpowersort.hadoop.internal.serial;

import io.github.vmpowersort.spi.RecordStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Some Writables cast their output to a DataOutputStream, whose own writes take a lock. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // callers write one record at a time
final class UnlockedStream extends DataOutputStream {
  private final RecordStream record;

  UnlockedStream(RecordStream record) {
    super(record);
    this.record = record;
  }

  @Override
  public void write(int value) throws IOException {
    record.write(value);
    count(1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    record.writeBytes(bytes, from, length);
    count(length);
  }

  /** Keeps {@link #size} right, which stops at the largest int. */
  private void count(int bytes) {
    int total = written + bytes;
    written = total < 0 ? Integer.MAX_VALUE : total;
  }
}
