package io.github.vmpowersort.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.vmpowersort.internal.core.Framing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.WritableUtils;

/** Whatever a serializer writes, a record is framed byte for byte as Hadoop frames it. */
class FramingFuzz {
  private static final byte[] PATTERN = new byte[70_000];

  static {
    for (int i = 0; i < PATTERN.length; i++) {
      PATTERN[i] = (byte) (i * 31 + (i >> 8));
    }
  }

  @FuzzTest
  void recordsAreFramedAsInHadoop(FuzzedDataProvider data) throws IOException {
    GrowingOutput ours = new GrowingOutput(data.consumeInt(0, 300));
    for (int records = 0; records < 20 && data.remainingBytes() > 0; records++) {
      ours.begin();
      DataOutputBuffer key = writeField(data, ours);
      ours.endKey();
      DataOutputBuffer value = writeField(data, ours);
      if (data.consumeInt(0, 7) == 7) {
        continue; // As when a serializer throws: the next record starts over this one.
      }
      assertThat(ours.end()).isEqualTo(key.getLength() + value.getLength());
      assertFramed(ours, key, value);
      ours.recordFrom = ours.position;
    }
  }

  private static DataOutputBuffer writeField(FuzzedDataProvider data, RecordOutput ours)
      throws IOException {
    DataOutputBuffer hadoops = new DataOutputBuffer();
    for (int writes = data.consumeInt(0, 3); writes > 0; writes--) {
      int number = data.consumeInt() >>> data.consumeInt(1, 31);
      switch (data.consumeInt(0, 4)) {
        case 0 -> {
          ours.write(PATTERN, 1, number % PATTERN.length);
          hadoops.write(PATTERN, 1, number % PATTERN.length);
        }
        case 1 -> {
          ours.writeVariableLength(number);
          WritableUtils.writeVInt(hadoops, number);
        }
        case 2 -> {
          ours.write(ByteBuffer.allocate(Integer.BYTES).putInt(-number).array());
          hadoops.writeInt(-number);
        }
        case 3 -> {
          ours.write(ByteBuffer.allocate(Long.BYTES).putLong(number * 0x1_0000_0003L).array());
          hadoops.writeLong(number * 0x1_0000_0003L);
        }
        default -> {
          ours.write(number);
          hadoops.write(number);
        }
      }
    }
    return hadoops;
  }

  private static void assertFramed(RecordOutput ours, DataOutputBuffer key, DataOutputBuffer value)
      throws IOException {
    DataOutputBuffer expected = new DataOutputBuffer();
    WritableUtils.writeVInt(expected, key.getLength());
    WritableUtils.writeVInt(expected, value.getLength());
    int header = expected.getLength();
    expected.write(key.getData(), 0, key.getLength());
    expected.write(value.getData(), 0, value.getLength());
    int from = ours.recordFrom;

    assertThat(
            Arrays.mismatch(
                ours.bytes, from, ours.position, expected.getData(), 0, expected.getLength()))
        .isEqualTo(-1);
    assertThat(Framing.lengthAt(ours.bytes, from)).isEqualTo(key.getLength());
    assertThat(Framing.keyFrom(ours.bytes, from)).isEqualTo(from + header);
    assertThat(Framing.recordTo(ours.bytes, from)).isEqualTo(ours.position);
  }

  private static final class GrowingOutput extends RecordOutput {
    GrowingOutput(int capacity) {
      super(new byte[capacity]);
    }

    @Override
    public void begin() throws IOException {
      openRecord();
    }

    @Override
    public int end() {
      int keyLength = takeKeyLength();
      int size = openBytes();
      frameRecord(keyLength, size - keyLength);
      return size;
    }

    @Override
    protected void extend(int more) {
      moveRecord(new byte[position - recordFrom + more + 32]);
    }
  }
}
