package io.github.vmpowersort.internal.keys;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Comparison;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;

/**
 * Gives the answers of Hadoop's {@link KeyFieldBasedComparator}, which splits both keys into new
 * arrays for each one. Where that has rules of its own, it is asked: for an empty or missing
 * column, and for equal numbers that are written differently.
 */
final class ColumnComparison implements Comparison {
  private final ColumnRange[] ranges;
  private final Comparison original;

  private ColumnComparison(List<ColumnRange> ranges, Comparison original) {
    this.ranges = ranges.toArray(new ColumnRange[0]);
    this.original = original;
  }

  /** Returns the original, which {@code conf} has set up, if its options are not plain ones. */
  static Comparison inPlaceOf(Comparison original, Configuration conf) {
    String options = conf.get(KeyFieldBasedComparator.COMPARATOR_OPTIONS, "");
    String separator = conf.get(MRJobConfig.MAP_OUTPUT_KEY_FIELD_SEPARATOR, "\t");
    if (separator.length() != 1 || separator.charAt(0) > Byte.MAX_VALUE) {
      return original;
    }
    List<ColumnRange> ranges = ColumnRange.parse(options, (byte) separator.charAt(0));
    return ranges.isEmpty() ? original : new ColumnComparison(ranges, original);
  }

  @Override
  @NotInlined
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    for (ColumnRange range : ranges) {
      int leftAt = range.start(left, leftFrom, leftFrom + leftLength);
      int rightAt = range.start(right, rightFrom, rightFrom + rightLength);
      int leftTo = range.end(left, leftAt, leftFrom + leftLength);
      int rightTo = range.end(right, rightAt, rightFrom + rightLength);
      if (leftAt == leftTo || rightAt == rightTo) {
        return original.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
      }
      int textSign =
          Bytes.compare(left, leftAt, leftTo - leftAt, right, rightAt, rightTo - rightAt);
      if (textSign != 0) {
        int sign =
            range.numeric
                ? Decimals.compare(left, leftAt, leftTo, right, rightAt, rightTo)
                : textSign;
        if (sign == 0) {
          return original.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
        }
        return range.reversed ? -sign : sign;
      }
    }
    return 0;
  }
}
