package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.hadoop.internal.serial.Fields;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.MD5Hash;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the normalized form of a job's keys. Only exact classes count as known: a subclass of a key
 * or of a comparator may write or order otherwise. A framework's are known by name, so that none of
 * its classes is loaded for a job that does not use it.
 */
public final class KnownOrders {
  private KnownOrders() {}

  /** The order that {@code comparator} gives to keys of {@code keyClass}. */
  public static KeyOrder find(Configuration conf, Class<?> keyClass, RawComparator<?> comparator) {
    boolean plainWritable = new Fields(conf).isPlainWritable(keyClass);
    KeyNormalizer form = plainWritable ? builtIn(keyClass, comparator) : null;
    if (form != null) {
      return KeyOrder.exact(form).threadSafe().because("Hadoop's order of " + keyClass.getName());
    }
    String name = comparator.getClass().getName();
    String reason = "no normalized form is known for " + name;
    try {
      KeyOrder known = plainWritable ? ofWritable(keyClass, comparator) : null;
      known = known != null ? known : ofAnySerialization(comparator);
      if (known != null) {
        return known;
      }
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      // Another release of a framework, or a shaded one, must cost speed and not the job.
      reason = "the settings of " + name + " could not be read: " + e;
    }
    return KeyOrder.comparing(comparator::compare).because(reason);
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
    if (word != null && ((WritableComparator) comparator).getKeyClass() == keyClass) {
      return word;
    }
    return keyClass == MD5Hash.class && comparatorClass == MD5Hash.Comparator.class
        ? KeyBytes.WHOLE
        : null;
  }

  private static @Nullable KeyOrder ofWritable(Class<?> keyClass, RawComparator<?> comparator)
      throws ReflectiveOperationException {
    String name = comparator.getClass().getName();
    switch (name) {
      case "org.apache.hadoop.hive.ql.io.HiveKey$Comparator":
        return LockedComparator.auditing(KeyBytes.AFTER_INT_LENGTH, comparator, "Hive's key");
      case "org.apache.hadoop.hbase.io.ImmutableBytesWritable$Comparator":
        return LockedComparator.auditing(KeyBytes.AFTER_INT_LENGTH, comparator, "HBase's key");
      case "org.apache.hadoop.mapred.lib.KeyFieldBasedComparator":
      case "org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator":
        return keyClass == Text.class ? KeyColumns.orderOf(comparator) : null;
      case "org.apache.hadoop.io.WritableComparator":
        WritableComparator deserializing = (WritableComparator) comparator;
        return keyClass.getName().equals("org.apache.orc.mapred.OrcKey")
                && deserializing.getKeyClass() == keyClass
            ? OrcForm.orderOf(deserializing)
            : null;
      default:
        return name.startsWith(PigOrders.PACKAGE) ? PigOrders.orderOf(comparator) : null;
    }
  }

  /** These comparators say how to read a key's bytes, whatever wrote them. */
  private static @Nullable KeyOrder ofAnySerialization(RawComparator<?> comparator)
      throws ReflectiveOperationException {
    switch (comparator.getClass().getName()) {
      case "org.apache.tez.runtime.library.common.comparator.TezBytesComparator":
        return LockedComparator.auditing(KeyBytes.WHOLE, comparator, "Tez's order of bytes");
      case "org.apache.avro.hadoop.io.AvroKeyComparator":
        return AvroForm.orderOf(comparator, "mSchema");
      case "org.apache.avro.mapred.AvroKeyComparator":
        return AvroForm.orderOf(comparator, "schema");
      default:
        return null;
    }
  }
}
