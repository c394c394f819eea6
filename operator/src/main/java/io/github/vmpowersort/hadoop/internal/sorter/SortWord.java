package io.github.vmpowersort.hadoop.internal.sorter;

/**
 * Makes room for a key prefix inside an entry. The partition and the value's length seldom need
 * their 64 bits, so for the time of a sort they are packed around a <em>digit</em> of the key:
 *
 * <pre>| partition | digit | value length, less the shortest |</pre>
 *
 * <p>Without the length, words order as signed longs by partition and then by digit. The other two
 * fields take at most 31 bits each, so a digit has at least two.
 */
final class SortWord {
  final int digitBits;

  /** The partition and the digit. */
  final long orderMask;

  private final int shortestValue;
  private final int lengthBits;
  private final int partitionShift;
  private final long digitMask;

  /** The layout with the longest digit that the entries {@code [from, to)} allow. */
  SortWord(byte[] buffer, int from, int to) {
    // One bit at least, because Java cannot shift by 64.
    int partitions = 1;
    int shortest = Integer.MAX_VALUE;
    int longest = 0;
    for (int i = from; i < to; i++) {
      partitions |= Entries.getInt(buffer, i, Entries.PARTITION);
      int length = Entries.getInt(buffer, i, Entries.VALUE_LENGTH);
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
    }
    shortestValue = shortest;
    lengthBits = bitsFor(longest - shortest);
    partitionShift = Long.SIZE - bitsFor(partitions);
    digitBits = partitionShift - lengthBits;
    assert digitBits >= 2;
    orderMask = -1L << lengthBits;
    digitMask = orderMask & ~(-1L << partitionShift);
  }

  static int bitsFor(long unsigned) {
    return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
  }

  /** Gives each entry a word, with the digit zero. */
  void pack(byte[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      long partition = Entries.getInt(buffer, i, Entries.PARTITION);
      int length = Entries.getInt(buffer, i, Entries.VALUE_LENGTH) - shortestValue;
      Entries.putWord(buffer, i, (partition << partitionShift | length) ^ Long.MIN_VALUE);
    }
  }

  void unpack(byte[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      long word = Entries.word(buffer, i) ^ Long.MIN_VALUE;
      Entries.putInt(buffer, i, Entries.PARTITION, (int) (word >>> partitionShift));
      Entries.putInt(buffer, i, Entries.VALUE_LENGTH, (int) (word & ~orderMask) + shortestValue);
    }
  }

  /** The mask keeps a digit that is too long from damaging the other fields. */
  void putDigit(byte[] buffer, int index, long digit) {
    long rest = Entries.word(buffer, index) & ~digitMask;
    Entries.putWord(buffer, index, rest | (digit << lengthBits & digitMask));
  }

  /** Equal for two words only if their partitions are. */
  long partitionOf(long word) {
    return word >>> partitionShift;
  }

  long digitOf(long word) {
    return (word & digitMask) >>> lengthBits;
  }
}
