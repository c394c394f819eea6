package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.internal.serial.Fields;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the normalized form of a job's keys. Only exact classes count as known: a subclass of a key
 * or of a comparator may write or order otherwise.
 */
public final class KnownOrders {
  private KnownOrders() {}

  /** The order that {@code comparator} gives to keys of {@code keyClass}, or null if unknown. */
  public static @Nullable KeyOrder find(
      Configuration conf, Class<?> keyClass, RawComparator<?> comparator) {
    KeyNormalizer form =
        new Fields(conf).isPlainWritable(keyClass) ? builtIn(keyClass, comparator) : null;
    return form == null
        ? null
        : KeyOrder.exact(form).threadSafe().because("Hadoop's order of " + keyClass.getName());
  }

  private static @Nullable KeyNormalizer builtIn(Class<?> keyClass, RawComparator<?> comparator) {
    Class<?> comparatorClass = comparator.getClass();
    if (keyClass == Text.class && comparatorClass == Text.Comparator.class) {
      return KeyBytes.AFTER_VARIABLE_LENGTH;
    }
    if (keyClass == BytesWritable.class && comparatorClass == BytesWritable.Comparator.class) {
      return KeyBytes.AFTER_INT_LENGTH;
    }
    KeyWord word = NumberWords.of(keyClass, comparatorClass);
    return word != null && ((WritableComparator) comparator).getKeyClass() == keyClass
        ? word
        : null;
  }
}
