package io.github.vmpowersort.hadoop.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;
import org.jspecify.annotations.Nullable;

/**
 * The order of Hadoop's {@link KeyFieldBasedComparator}, which is no consistent order in two cases.
 *
 * <ul>
 *   <li>Of two keys that both lack a range, it puts each before the other. Here they are in the
 *       order of their whole text.
 *   <li>It has {@code 01} below {@code 1}, but both equal to {@code 1.0}. Any two of those
 *       spellings make a consistent input, and no one form suits all such inputs, so the form stops
 *       after its first number.
 * </ul>
 *
 * <p>Open forms are therefore common, and Hadoop's comparator splits both keys into new arrays on
 * each call. So this one takes its place, and asks it only about a number that is empty, or is
 * spelled in two ways.
 */
final class KeyColumns implements KeyNormalizer, KeyComparator {
  private static final int MISSING = 0;
  private static final int NEGATIVE_LENGTH = 1;
  private static final int PRESENT = 2;

  private final ColumnRange[] ranges;

  /** Hadoop's comparator for each range alone. They change nothing once they are set up. */
  private final RawComparator<?>[] originals;

  private KeyColumns(ColumnRange[] ranges, byte[] separator) {
    this.ranges = ranges;
    originals = new RawComparator<?>[ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      Configuration conf = new Configuration(false);
      conf.set(KeyFieldBasedComparator.COMPARATOR_OPTIONS, ranges[i].toString());
      conf.set(MRJobConfig.MAP_OUTPUT_KEY_FIELD_SEPARATOR, new String(separator, UTF_8));
      KeyFieldBasedComparator<Text, Text> original = new KeyFieldBasedComparator<>();
      original.setConf(conf);
      originals[i] = original;
    }
  }

  static @Nullable KeyOrder orderOf(RawComparator<?> comparator)
      throws ReflectiveOperationException {
    Object options = Introspection.field(comparator, "keyFieldHelper", Object.class);
    List<?> descriptions = Introspection.list(options, "keySpecs");
    if (descriptions.isEmpty()) {
      return KeyOrder.exact(KeyBytes.AFTER_VARIABLE_LENGTH).because("key fields, with no options");
    }
    byte[] separator = Introspection.field(options, "keyFieldSeparator", byte[].class);
    // The old API's comparator is configured twice, and so lists each range twice. A range that
    // comes again is reached only by keys that are equal in it, so it decides nothing.
    Map<String, ColumnRange> distinct = new LinkedHashMap<>();
    for (Object description : descriptions) {
      ColumnRange range = new ColumnRange(description, separator);
      if (!range.isRegular()) {
        return null;
      }
      distinct.putIfAbsent(range.toString(), range);
    }
    ColumnRange[] ranges = distinct.values().toArray(new ColumnRange[0]);
    KeyColumns columns = new KeyColumns(ranges, separator);
    return KeyOrder.exact(columns, columns)
        .threadSafe()
        .because("the key fields " + Arrays.toString(ranges));
  }

  @Override
  @NotInlined
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    int text = from + Framing.sizeAt(bytes, from);
    int to = from + length;
    for (int i = 0; i < ranges.length && !form.isOpen(); i++) {
      ColumnRange range = ranges[i];
      int start = range.start(bytes, text, to);
      if (start == ColumnRange.MISSING) {
        form.putByte(range.reversed ? ~MISSING : MISSING);
        form.putRaw(bytes, text, to - text);
        return;
      }
      form.reverseIf(range.reversed);
      putRange(range, bytes, start, range.end(bytes, text, to), form);
      form.reverseIf(range.reversed);
    }
  }

  /** The form of a number never starts with 0 or 255, so it needs no mark against a missing one. */
  private static void putRange(
      ColumnRange range, byte[] bytes, int start, int end, NormalizedKey form) {
    if (range.numeric) {
      Decimals.putRoughly(bytes, start, end, form);
      form.stop();
    } else if (end < start) {
      form.putByte(NEGATIVE_LENGTH);
      form.putCompactLong(end - start);
    } else {
      form.putByte(PRESENT);
      form.putBytes(bytes, start, end - start);
    }
  }

  @Override
  @NotInlined
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    int leftText = leftFrom + Framing.sizeAt(left, leftFrom);
    int rightText = rightFrom + Framing.sizeAt(right, rightFrom);
    int leftTo = leftFrom + leftLength;
    int rightTo = rightFrom + rightLength;
    for (int i = 0; i < ranges.length; i++) {
      ColumnRange range = ranges[i];
      int leftAt = range.start(left, leftText, leftTo);
      int rightAt = range.start(right, rightText, rightTo);
      if (leftAt == ColumnRange.MISSING && rightAt == ColumnRange.MISSING) {
        return Bytes.compare(
            left, leftText, leftTo - leftText, right, rightText, rightTo - rightText);
      }
      if (leftAt == ColumnRange.MISSING || rightAt == ColumnRange.MISSING) {
        return (leftAt == ColumnRange.MISSING) == range.reversed ? 1 : -1;
      }
      int leftEnd = range.end(left, leftText, leftTo);
      int rightEnd = range.end(right, rightText, rightTo);
      int leftSize = leftEnd - leftAt;
      int rightSize = rightEnd - rightAt;
      boolean filled = leftSize > 0 && rightSize > 0;
      int sign =
          filled
              ? Bytes.compare(left, leftAt, leftSize, right, rightAt, rightSize)
              : Integer.compare(leftSize, rightSize);
      if (range.numeric && (sign != 0 || !filled)) {
        sign = filled ? Decimals.compare(left, leftAt, leftEnd, right, rightAt, rightEnd) : 0;
        if (sign == 0) {
          sign = originals[i].compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
          if (sign != 0) {
            return sign;
          }
        }
      }
      if (sign != 0) {
        return range.reversed ? -sign : sign;
      }
    }
    return 0;
  }
}
