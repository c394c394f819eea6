package io.github.vmpowersort.benchmarks.mapside;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.Text;

/** Byte strings laid end to end, so that replaying them reads memory in order, as a mapper does. */
final class PackedTexts {
  /** Blocks keep growth free of copying, and the total free of the limit on one array. */
  private static final int TEXTS_PER_BLOCK = 1 << 12;

  /** Hadoop writes the length of such a text in one byte, which {@link SparkKey} relies on. */
  private static final int MAX_LENGTH = 127;

  private final byte[][] blocks;
  private final int[] ends;

  PackedTexts(int count, Supplier<byte[]> source) {
    ends = new int[count];
    List<byte[]> filled = new ArrayList<>();
    byte[] scratch = new byte[TEXTS_PER_BLOCK * MAX_LENGTH];
    int end = 0;
    for (int position = 0; position < count; position++) {
      byte[] text = source.get();
      if (text.length > MAX_LENGTH) {
        throw new IllegalArgumentException("a key of " + text.length + " bytes is too long");
      }
      System.arraycopy(text, 0, scratch, end, text.length);
      end += text.length;
      ends[position] = end;
      if ((position + 1) % TEXTS_PER_BLOCK == 0 || position + 1 == count) {
        filled.add(Arrays.copyOf(scratch, end));
        end = 0;
      }
    }
    blocks = filled.toArray(byte[][]::new);
  }

  private int startOf(int position) {
    return position % TEXTS_PER_BLOCK == 0 ? 0 : ends[position - 1];
  }

  void load(int position, BytesWritable target) {
    int start = startOf(position);
    target.set(blocks[position / TEXTS_PER_BLOCK], start, ends[position] - start);
  }

  void load(int position, Text target) {
    int start = startOf(position);
    target.set(blocks[position / TEXTS_PER_BLOCK], start, ends[position] - start);
  }
}
