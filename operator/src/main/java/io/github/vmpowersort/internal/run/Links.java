package io.github.vmpowersort.internal.run;

/**
 * Bits that say how a segment, which is one run's records of one partition, lies against the
 * partition's segment before it. Linked segments need no merge: they are read one after another.
 *
 * <p>A new segment is compared only with the one formed just before it. So once several have been
 * merged, that one comparison says something about all of them only if they were themselves linked,
 * all in the same direction. A segment therefore has two pairs of bits:
 *
 * <ol>
 *   <li>The <em>outer</em> pair says how its oldest part lies against the segment before.
 *   <li>The <em>inner</em> pair says in which direction all of its parts follow one another. A
 *       segment of one part has both.
 * </ol>
 *
 * <p>Take the parts a = 1..5, b = 6..9, c = 7..8 and d = 9..12. Then b has the outer bit {@link
 * #AFTER}, c has none, and d has it. Merged, ab keeps the inner bit {@code AFTER}, and bc loses
 * both. So d continues c, but not bc, whose greatest key was never compared with d's least.
 */
public final class Links {
  public static final int NONE = 0;

  /** No key of the segment's oldest part is less than any key of the part before. */
  public static final int AFTER = 1;

  /** Every key of its oldest part is less than every key of the part before. */
  public static final int BEFORE = 2;

  static final int BITS = 4;

  private static final int INNER_SHIFT = 2;
  private static final int BOTH = AFTER | BEFORE;

  private Links() {}

  /** The links of a segment of one part, which lies in these directions from the one before. */
  public static int ofPart(int directions) {
    return BOTH << INNER_SHIFT | directions;
  }

  /** The directions in which {@code later} continues {@code earlier}. */
  public static int directions(int earlier, int later) {
    int innerOfBoth = (earlier & later) >>> INNER_SHIFT;
    return innerOfBoth & later;
  }

  /** The links of two neighbours taken together. */
  public static int join(int earlier, int later) {
    return directions(earlier, later) << INNER_SHIFT | (earlier & BOTH);
  }
}
