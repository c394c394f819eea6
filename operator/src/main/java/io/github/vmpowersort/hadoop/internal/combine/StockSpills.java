package io.github.vmpowersort.hadoop.internal.combine;

/**
 * Counts the spills that Hadoop's own buffer is certain to make of a map's records. Hadoop combines
 * a record a second time only after {@code mapreduce.map.combine.minspills} spills, and there are
 * jobs that are right only for that reason.
 *
 * <p>Where Hadoop's spills end depends on how fast they are written. So this makes each one as long
 * as any timing allows, which gives the fewest spills. Counting 16 bytes of metadata a record:
 *
 * <ol>
 *   <li>A spill never holds more than the buffer. A record that is larger is a spill of its own.
 *   <li>The first spill starts as soon as a record finds the soft limit reached.
 *   <li>While a spill is written, the mapper can fill the rest of the buffer. So a later spill may
 *       grow to that size, if it is above the soft limit.
 *   <li>The call that takes back the space of a finished spill starts no new one. So a later spill
 *       may take one more record after it has reached its size.
 * </ol>
 *
 * <p>One thread at a time adds records. Any thread may ask whether a second combine is allowed.
 */
public final class StockSpills {
  private static final int METADATA_BYTES = 16;

  /** More than Hadoop's alignment and rounding can add to a spill. */
  private static final int SLACK_BYTES = 4 * METADATA_BYTES;

  private final long capacity;
  private final long laterLimit;
  private final int spillsForSecondCombine;

  /** The size at which the open spill is due. It is never above the capacity. */
  private long limit;

  private long openBytes;
  private boolean takesOneMore;
  private volatile int endedSpills;

  /** Takes the sort buffer's size, the spill percent as a fraction, and {@code minSpills}. */
  public StockSpills(long bufferBytes, float spillFraction, int minSpills) {
    // Hadoop multiplies in single precision.
    long softLimit = Math.min(bufferBytes, (long) ((float) bufferBytes * spillFraction));
    capacity = bufferBytes + SLACK_BYTES;
    limit = softLimit - METADATA_BYTES;
    laterLimit = Math.max(softLimit, bufferBytes - softLimit + SLACK_BYTES);
    // A single spill is the output as it stands, whatever the setting.
    spillsForSecondCombine = Math.max(2, minSpills);
  }

  /** Counts a record whose serialized key and value have this many bytes together. */
  public void add(int recordBytes) {
    long bytes = (long) recordBytes + METADATA_BYTES;
    if (openBytes + bytes >= limit && openBytes > 0) {
      endSpillIfDue(bytes);
    }
    openBytes += bytes;
  }

  private void endSpillIfDue(long nextBytes) {
    boolean due = openBytes >= limit;
    if (openBytes + nextBytes > capacity || (due && !takesOneMore)) {
      endedSpills = spills();
      openBytes = 0;
      limit = laterLimit;
      takesOneMore = true;
    } else if (due) {
      takesOneMore = false;
    }
  }

  /** The fewest spills that Hadoop makes if the map ends now. Only the adding thread may ask. */
  public int spills() {
    return endedSpills + (openBytes > 0 ? 1 : 0);
  }

  /** Whether Hadoop would combine the records twice. Once true, it stays true. */
  public boolean allowsSecondCombine() {
    // Only a further record ends a spill, and that record opens the next one.
    return endedSpills + 1L >= spillsForSecondCombine;
  }
}
