package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.hadoop.internal.keys.KnownOrders;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** Finds the {@link KeyOrder} of Hadoop's keys, as the plug-ins do. */
public final class KeyOrders {
  private KeyOrders() {}

  /** The order of a job's map output keys. */
  public static KeyOrder of(JobConf job) {
    return of(job, job.getMapOutputKeyClass(), job.getOutputKeyComparator());
  }

  /**
   * The order that {@code comparator} gives to keys of {@code keyClass}.
   *
   * @throws IllegalArgumentException if what is registered for the comparator cannot be used
   */
  public static KeyOrder of(Configuration conf, Class<?> keyClass, RawComparator<?> comparator) {
    KeyPrefix registered = registeredPrefix(conf, comparator.getClass());
    if (registered != null) {
      KeyWord word = registered::prefix;
      return KeyOrder.prefix(word, comparator::compare)
          .because("the registered " + registered.getClass().getName());
    }
    KeyOrder known = KnownOrders.find(conf, keyClass, comparator);
    return known != null
        ? known
        : KeyOrder.comparing(comparator::compare)
            .because("no normalized form is known for " + comparator.getClass().getName());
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
