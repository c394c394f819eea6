package io.github.vmpowersort.internal.batch;

/**
 * Where in a batch the next record of each partition goes.
 *
 * <p>A batch is sorted a partition at a time. If small records lay as they came, each cache line
 * would be fetched once for every partition in it. So neighbouring partitions share a lane, which
 * fills blocks of its own. Larger records gain nothing by that, and all go in one lane. Either way,
 * a partition's later records lie at higher positions.
 */
final class Lanes {
  private static final int LANE_BITS = 4;

  /** Each lane leaves part of a block unused: together 3% of a batch on average, 6% at most. */
  private static final int BLOCKS = 256;

  /** A block ends when the largest record might not fit, which wastes at most this part of it. */
  private static final int RECORDS_PER_BLOCK = 32;

  private static final int ALL_IN_ONE = Integer.SIZE - 1;

  private final int fullAt;
  private final int capacity;
  private final int blockBytes;
  private final int splitShift;
  private final int splitLanes;
  private final int[] positions;

  /** By lane: from here on, it wants a new block. */
  private final int[] marks;

  private int shift;

  /** How far a record may run past its lane's mark. */
  private int headroom;

  /** Where the next block starts. */
  private int top;

  private int unusedBytes;

  /** The batch is full once it reaches {@code fullAt}, and no record passes {@code capacity}. */
  Lanes(int partitions, int fullAt, int capacity) {
    this.fullAt = fullAt;
    this.capacity = capacity;
    blockBytes = fullAt / BLOCKS;
    int partitionBits = Integer.SIZE - Integer.numberOfLeadingZeros(partitions - 1);
    splitShift = Math.max(0, partitionBits - LANE_BITS);
    splitLanes = ((partitions - 1) >>> splitShift) + 1;
    positions = new int[splitLanes];
    marks = new int[splitLanes];
    startJoined();
  }

  /** Starts an empty batch with one lane. */
  void startJoined() {
    unusedBytes = 0;
    joinAt(0);
  }

  /** Starts an empty batch, whose records are expected to take no more than this. */
  void start(int largestRecord) {
    startJoined();
    if (splitLanes > 1 && largestRecord <= blockBytes / RECORDS_PER_BLOCK) {
      shift = splitShift;
      headroom = largestRecord;
      top = 0;
      for (int lane = 0; lane < splitLanes; lane++) {
        takeBlock(lane);
      }
    }
  }

  boolean isSplit() {
    return shift != ALL_IN_ONE;
  }

  int laneOf(int partition) {
    return partition >>> shift;
  }

  int position(int lane) {
    return positions[lane];
  }

  /** Where the lane's next record must end. */
  int limit(int lane) {
    return marks[lane] + headroom;
  }

  /** Keeps the lane's bytes up to {@code position}. Negative if it now wants a new block. */
  int advance(int lane, int position) {
    positions[lane] = position;
    return marks[lane] - 1 - position;
  }

  /** Gives the lane a new block, or returns false if the batch is full. */
  boolean renew(int lane) {
    if (!isSplit() || blockBytes > fullAt - top) {
      return false;
    }
    unusedBytes += limit(lane) - positions[lane];
    takeBlock(lane);
    return true;
  }

  private void takeBlock(int lane) {
    positions[lane] = top;
    top += blockBytes;
    marks[lane] = top - headroom;
  }

  /** Goes on in lane 0 alone, above all blocks, and returns its position. */
  int join() {
    if (isSplit()) {
      for (int lane = 0; lane < splitLanes; lane++) {
        unusedBytes += limit(lane) - positions[lane];
      }
      joinAt(top);
    }
    return positions[0];
  }

  private void joinAt(int position) {
    shift = ALL_IN_ONE;
    positions[0] = position;
    marks[0] = fullAt;
    headroom = capacity - fullAt;
  }

  /** The bytes below the position of {@link #join} that hold no record. */
  int unusedBytes() {
    return unusedBytes;
  }
}
