package io.github.vmpowersort.internal.keys;

import io.github.vmpowersort.hadoop.KeyPrefix;
import io.github.vmpowersort.internal.core.Profiled;
import io.github.vmpowersort.internal.record.BytewiseOrder;
import io.github.vmpowersort.internal.record.Comparison;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.OpaqueOrder;
import io.github.vmpowersort.internal.record.PrefixOrder;
import io.github.vmpowersort.internal.serial.Fields;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** Finds what may safely be assumed of a job's key order. */
public final class KeyOrders {
  private KeyOrders() {}

  /**
   * The order of the job's map output keys. Only here are key fields known, since a comparator that
   * was made earlier may have other options than the job now has.
   */
  public static KeyOrder of(JobConf job) {
    Class<?> keyClass = job.getMapOutputKeyClass();
    RawComparator<?> comparator = job.getOutputKeyComparator();
    KeyOrder order = of(job, keyClass, comparator);
    return order instanceof OpaqueOrder && keyClass == Text.class && comparesKeyFields(job)
        ? OpaqueOrder.threadSafe(ColumnComparison.inPlaceOf(comparisonOf(comparator), job))
        : order;
  }

  /** One that the job names is made anew, and nothing changes it once it is set up. */
  private static boolean comparesKeyFields(JobConf job) {
    Class<?> named = job.getClass(MRJobConfig.KEY_COMPARATOR, null);
    return (named == KeyFieldBasedComparator.class
            || named == org.apache.hadoop.mapred.lib.KeyFieldBasedComparator.class)
        && new Fields(job).isPlainWritable(Text.class);
  }

  /**
   * The order that {@code comparator} gives to keys of {@code keyClass}. Only exact classes count
   * as known: a subclass of a key or of a comparator may write or order otherwise.
   *
   * @throws IllegalArgumentException if the prefix registered for the comparator cannot be used
   */
  public static KeyOrder of(Configuration conf, Class<?> keyClass, RawComparator<?> comparator) {
    KeyPrefix registered = registeredPrefix(conf, comparator.getClass());
    if (registered != null) {
      return PrefixOrder.partial(prefixOf(registered), comparisonOf(comparator));
    }
    KeyOrder known =
        new Fields(conf).isPlainWritable(keyClass) ? builtIn(keyClass, comparator) : null;
    return known != null ? known : new OpaqueOrder(comparisonOf(comparator));
  }

  private static Comparison comparisonOf(RawComparator<?> comparator) {
    return (left, leftFrom, leftLength, right, rightFrom, rightLength) ->
        Profiled.receiver(comparator)
            .compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
  }

  private static PrefixOrder.Prefix prefixOf(KeyPrefix registered) {
    return (bytes, from, length) -> Profiled.receiver(registered).prefix(bytes, from, length);
  }

  private static @Nullable KeyOrder builtIn(Class<?> keyClass, RawComparator<?> comparator) {
    Class<?> comparatorClass = comparator.getClass();
    if (keyClass == Text.class && comparatorClass == Text.Comparator.class) {
      return BytewiseOrder.AFTER_VARIABLE_LENGTH;
    }
    if (keyClass == BytesWritable.class && comparatorClass == BytesWritable.Comparator.class) {
      return BytewiseOrder.AFTER_INT_LENGTH;
    }
    PrefixOrder.Prefix prefix = NumberPrefixes.of(keyClass, comparatorClass);
    return prefix != null && ((WritableComparator) comparator).getKeyClass() == keyClass
        ? PrefixOrder.exact(prefix)
        : null;
  }

  private static @Nullable KeyPrefix registeredPrefix(Configuration conf, Class<?> comparator) {
    String setting = KeyPrefix.SETTING_PREFIX + comparator.getName();
    try {
      Class<? extends KeyPrefix> type = conf.getClass(setting, null, KeyPrefix.class);
      return type == null ? null : ReflectionUtils.newInstance(type, conf);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "Invalid \"" + setting + "\": " + conf.get(setting) + " is no usable KeyPrefix", e);
    }
  }
}
