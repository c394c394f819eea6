package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.hadoop.internal.keys.KnownOrders;
import io.github.vmpowersort.key.FieldOrder;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** Finds the {@link KeyOrder} of Hadoop's keys, as the plug-ins do. */
public final class KeyOrders {
  /** The setting that holds a {@link FieldOrder} is this, followed by the name of a class. */
  public static final String FIELDS_SETTING_PREFIX = "vmpowersort.key.fields.";

  private KeyOrders() {}

  /**
   * Tells a job that {@code fields} describes all of an order: keys that are equal in those fields
   * must be equal for the comparator. The sort audits that.
   *
   * @param type exactly the class of the job's comparator, or that of a key which has no raw
   *     comparator and is ordered by its {@code compareTo}
   */
  public static void register(Configuration conf, Class<?> type, FieldOrder fields) {
    if (!RawComparator.class.isAssignableFrom(type)
        && !WritableComparable.class.isAssignableFrom(type)) {
      throw new IllegalArgumentException(
          type.getName() + " is neither a RawComparator nor a WritableComparable");
    }
    // Reading it back refuses an order without fields here, and not in every task.
    conf.set(
        FIELDS_SETTING_PREFIX + type.getName(), FieldOrder.parse(fields.toString()).toString());
  }

  /** The order of a job's map output keys. */
  public static KeyOrder of(JobConf job) {
    // A plain upcast would have the verifier load JobConf, and Tez may run without MapReduce.
    Configuration conf = Configuration.class.cast(job);
    return of(conf, job.getMapOutputKeyClass(), job.getOutputKeyComparator());
  }

  /**
   * The order that {@code comparator} gives to keys of {@code keyClass}. While a sort uses the
   * order, nothing else may use that instance of the comparator.
   *
   * @throws IllegalArgumentException if what is registered for the comparator cannot be used
   */
  public static KeyOrder of(Configuration conf, Class<?> keyClass, RawComparator<?> comparator) {
    KeyOrder described = registeredFields(conf, keyClass, comparator);
    if (described != null) {
      return described;
    }
    KeyPrefix registered = registeredPrefix(conf, comparator.getClass());
    if (registered != null) {
      KeyWord word = registered::prefix;
      return KeyOrder.prefix(word, comparator::compare)
          .because("the registered " + registered.getClass().getName());
    }
    return KnownOrders.find(conf, keyClass, comparator);
  }

  private static @Nullable KeyOrder registeredFields(
      Configuration conf, Class<?> keyClass, RawComparator<?> comparator) {
    boolean byCompareTo = comparator.getClass() == WritableComparator.class;
    String name = (byCompareTo ? keyClass : comparator.getClass()).getName();
    String setting = FIELDS_SETTING_PREFIX + name;
    String text = conf.get(setting);
    if (text == null) {
      return null;
    }
    KeyNormalizer form;
    try {
      form = FieldOrder.parse(text).toNormalizer();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("Invalid \"" + setting + "\": " + e.getMessage(), e);
    }
    // The audit calls the user's comparator, which may share state with the mapper or the combiner.
    return KeyOrder.exact(form, comparator::compare).because("the registered fields " + text);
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
