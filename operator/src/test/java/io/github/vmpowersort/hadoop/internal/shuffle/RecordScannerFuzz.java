package io.github.vmpowersort.hadoop.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.run.Chunk;
import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.WritableUtils;

/** On any bytes, the scanner finds the records that Hadoop would read, or throws an IOException. */
class RecordScannerFuzz {
  @FuzzTest
  void findsTheRecordsThatHadoopReads(byte[] bytes) throws IOException {
    if (bytes == null) {
      return;
    }
    Chunk chunk = new Chunk();
    int records;
    try {
      records = RecordScanner.scan(bytes, 0, bytes.length, chunk);
    } catch (IOException refused) {
      assertThat(hasImpossibleLength(bytes)).as("a reason to refuse").isTrue();
      return;
    }
    int end = 0;
    for (int i = 0; i < records; i++) {
      assertThat(endOfRecord(bytes, end)).isEqualTo(Framing.recordTo(bytes, end));
      end = Framing.recordTo(bytes, end);
    }
    assertThat(chunk.to).isEqualTo(end).isLessThanOrEqualTo(bytes.length);
    assertThat(endOfRecord(bytes, end)).as("end of the next record").isGreaterThan(bytes.length);
  }

  /** By Hadoop's reading. Lengths that are cut off end nowhere. */
  private static long endOfRecord(byte[] bytes, int from) throws IOException {
    DataInputBuffer in = new DataInputBuffer();
    in.reset(bytes, from, bytes.length - from);
    try {
      return WritableUtils.readVLong(in) + WritableUtils.readVLong(in) + in.getPosition();
    } catch (EOFException cutOff) {
      return Long.MAX_VALUE;
    }
  }

  /** Whether Hadoop's reading comes to a length that is negative or wider than an int. */
  private static boolean hasImpossibleLength(byte[] bytes) throws IOException {
    DataInputBuffer in = new DataInputBuffer();
    in.reset(bytes, bytes.length);
    while (true) {
      long content = 0;
      for (int field = 0; field < 2; field++) {
        byte first = bytes[in.getPosition()];
        if (WritableUtils.isNegativeVInt(first) || WritableUtils.decodeVIntSize(first) > 5) {
          return true;
        }
        long length = WritableUtils.readVLong(in);
        if (length > Integer.MAX_VALUE) {
          return true;
        }
        content += length;
      }
      if (in.skip(content) < content || in.available() == 0) {
        return false;
      }
    }
  }
}
