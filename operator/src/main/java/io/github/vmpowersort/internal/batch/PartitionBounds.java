package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.key.KeyComparator;
import java.util.Arrays;

/**
 * The least and greatest key of each partition's latest segment. With these one comparison tells
 * whether the next segment continues it, even after it has gone to disk. Keys that do not fit their
 * slots are left unknown, which costs only a merge.
 */
final class PartitionBounds {

  // A slot's state is one of these, or KNOWN plus the length of its key.
  private static final char UNUSED = 0;
  private static final char UNKNOWN = 1;
  private static final char KNOWN = 2;

  private final int maxSlotBytes;
  private final byte[] keys;

  /** Two slots a partition: its least key, then its greatest. Empty if memory is too short. */
  private final char[] states;

  /** No wider than the keys need, so that thousands of slots stay in the cache. */
  private int slotBytes;

  private boolean descending;

  PartitionBounds(int partitions, int memoryBytes) {

    int room = (int) (memoryBytes / (2L * partitions)) - Character.BYTES;
    maxSlotBytes = Math.max(0, room);
    states = new char[room < 0 ? 0 : 2 * partitions];
    keys = new byte[states.length * maxSlotBytes + Bytes.SLACK];
  }

  /**
   * Takes note of the next segment, given by its first and last records, and returns the directions
   * in which it is linked: both, if it is the partition's first.
   */
  @NotInlined
  int advance(KeyComparator order, int partition, byte[] bytes, int firstRecord, int lastRecord) {
    if (states.length == 0) {
      return Links.NONE;
    }
    int low = 2 * partition;
    int directions;
    if (states[low] == UNUSED) {
      directions = Links.AFTER | Links.BEFORE;
    } else if (descending && isBefore(order, low, bytes, lastRecord)) {
      directions = Links.BEFORE;
    } else if (states[low + 1] >= KNOWN && compare(order, low + 1, bytes, firstRecord) <= 0) {
      directions = Links.AFTER;
    } else {
      directions =
          !descending && isBefore(order, low, bytes, lastRecord) ? Links.BEFORE : Links.NONE;
    }
    descending = directions == Links.BEFORE;
    keep(low, bytes, firstRecord);
    keep(low + 1, bytes, lastRecord);
    return directions;
  }

  /** Links nothing to the segments so far. */
  void forget() {
    Arrays.fill(states, UNKNOWN);
  }

  private boolean isBefore(KeyComparator order, int low, byte[] bytes, int record) {
    return states[low] >= KNOWN && compare(order, low, bytes, record) > 0;
  }

  private int compare(KeyComparator order, int slot, byte[] bytes, int record) {
    return order.compare(
        keys,
        slot * slotBytes,
        states[slot] - KNOWN,
        bytes,
        Framing.keyFrom(bytes, record),
        Framing.lengthAt(bytes, record));
  }

  private void keep(int slot, byte[] bytes, int record) {
    int length = Framing.lengthAt(bytes, record);
    if (length > maxSlotBytes) {
      states[slot] = UNKNOWN;
      return;
    }
    if (length > slotBytes) {
      widen(Math.min(maxSlotBytes, 2 * length));
    }
    states[slot] = (char) (KNOWN + length);
    System.arraycopy(bytes, Framing.keyFrom(bytes, record), keys, slot * slotBytes, length);
  }

  @NotInlined
  private void widen(int newSlotBytes) {
    for (int slot = states.length - 1; slot > 0 && slotBytes > 0; slot--) {
      System.arraycopy(keys, slot * slotBytes, keys, slot * newSlotBytes, slotBytes);
    }
    slotBytes = newSlotBytes;
  }
}
