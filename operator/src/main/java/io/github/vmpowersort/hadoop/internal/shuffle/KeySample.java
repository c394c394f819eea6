package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.run.Chunk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Copies of some keys of the first outputs, on which a normalized form is audited or guessed.
 * Thread-safe.
 *
 * <p>A run starts with its least keys, and a form may be right on just those: one that ignores the
 * sign of a number is right on all negative numbers. So the keys come from all along each output.
 * They come in short rows of neighbours, since only close keys show the later fields of an order.
 */
final class KeySample {
  private static final int MOST_KEYS = 1024;
  private static final int ENOUGH_KEYS = 128;
  private static final int ROWS_PER_OUTPUT = 64;
  private static final int KEYS_PER_ROW = 4;
  private static final int LONGEST_KEY = 4 << 10;
  private static final int MOST_BYTES = ENOUGH_KEYS * LONGEST_KEY;

  private final List<byte[]> keys = new ArrayList<>();
  private int bytes;
  private boolean open;

  /** A sample that is not needed stays empty. */
  KeySample(boolean needed) {
    open = needed;
  }

  /** Whether it is needed, and still too small to tell much. */
  synchronized boolean isShort() {
    return open && keys.size() < ENOUGH_KEYS;
  }

  /** Hands over the keys, once there are enough, and takes no more. Otherwise it returns none. */
  synchronized List<byte[]> take() {
    if (isShort()) {
      return List.of();
    }
    List<byte[]> taken = List.copyOf(keys);
    keys.clear();
    open = false;
    return taken;
  }

  synchronized Picker pickerFor(long outputBytes) {
    return new Picker(open && keys.size() < MOST_KEYS, outputBytes / ROWS_PER_OUTPUT + 1);
  }

  private synchronized void add(List<byte[]> picked) {
    for (byte[] key : picked) {
      if (open && keys.size() < MOST_KEYS && bytes + key.length <= MOST_BYTES) {
        keys.add(key);
        bytes += key.length;
      }
    }
  }

  /** Picks the keys of one output, which count only once it is committed. */
  final class Picker {
    private final boolean active;
    private final long bytesPerRow;
    private final List<byte[]> picked = new ArrayList<>();
    private long bytesToNextRow;
    private int keysWanted;

    private Picker(boolean active, long bytesPerRow) {
      this.active = active;
      this.bytesPerRow = bytesPerRow;
    }

    void pickFrom(Chunk chunk) {
      if (!active || chunk.records == 0) {
        return;
      }
      if (keysWanted == 0 && chunk.to - chunk.from <= bytesToNextRow) {
        bytesToNextRow -= chunk.to - chunk.from;
        return;
      }
      for (int left = chunk.records, record = chunk.from; left > 0; left--) {
        if (bytesToNextRow <= 0) {
          bytesToNextRow = bytesPerRow;
          keysWanted = KEYS_PER_ROW;
        }
        if (keysWanted > 0) {
          keysWanted--;
          pick(chunk, record);
        }
        int next = Framing.recordTo(chunk.bytes, record);
        bytesToNextRow -= next - record;
        record = next;
      }
    }

    private void pick(Chunk chunk, int record) {
      int from = Framing.keyFrom(chunk.bytes, record);
      int length = Framing.lengthAt(chunk.bytes, record);
      if (length <= Math.min(LONGEST_KEY, chunk.to - from)) {
        picked.add(Arrays.copyOfRange(chunk.bytes, from, from + length));
      }
    }

    void commit() {
      add(picked);
    }
  }
}
