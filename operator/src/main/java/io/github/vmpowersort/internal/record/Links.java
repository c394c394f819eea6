package io.github.vmpowersort.internal.record;

/**
 * Bits that say how a segment, which is one run's records of one partition, lies against the
 * partition's segment before it. Linked segments need no merge: they are read one after another.
 *
 * <p>A batch is compared only with the batch before it. So a segment made of several batches can
 * take part in a link only if those were themselves all linked, in the same direction.
 */
public final class Links {
  public static final int NONE = 0;

  /** No key of the segment's first batch is less than any key of the batch before. */
  public static final int AFTER = 1;

  /** Every key of its first batch is less than every key of the batch before. */
  public static final int BEFORE = 2;

  private static final int INNER_SHIFT = 2;
  private static final int OUTER = AFTER | BEFORE;

  private Links() {}

  /** The links of a single batch's segment that lies in these directions. */
  public static int ofBatch(int directions) {
    return OUTER << INNER_SHIFT | directions;
  }

  /** The directions in which {@code later} continues {@code earlier}. */
  public static int directions(int earlier, int later) {
    return (earlier & later) >>> INNER_SHIFT & later;
  }

  /** The links of two neighbours taken together. */
  public static int join(int earlier, int later) {
    return directions(earlier, later) << INNER_SHIFT | (earlier & OUTER);
  }
}
