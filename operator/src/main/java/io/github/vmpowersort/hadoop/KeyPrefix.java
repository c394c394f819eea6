package io.github.vmpowersort.hadoop;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.RawComparator;

/**
 * Tells the sort how a comparator of your own orders keys, so that most comparisons become one
 * comparison of two numbers.
 *
 * <p>If {@code prefix(a) < prefix(b)}, as signed longs, the comparator must put {@code a} before
 * {@code b}. It is asked only about keys with equal prefixes, and for the {@linkplain
 * io.github.vmpowersort.key.KeyOrder audit}. Where the order is one of plain fields, {@link
 * KeyOrders#register} needs no code and settles more.
 *
 * <p>An implementation needs a constructor without arguments. If it is {@code Configurable}, it is
 * given the job's configuration.
 */
@FunctionalInterface
public interface KeyPrefix {
  /** The setting that names a comparator's prefix is this, followed by the comparator's name. */
  String SETTING_PREFIX = "vmpowersort.key.prefix.";

  /** The prefix of the serialized key that is the {@code length} bytes at {@code from}. */
  long prefix(byte[] bytes, int from, int length);

  /** Has a job use {@code prefix} when its comparator is of exactly this class, not a subclass. */
  static void register(Configuration conf, Class<?> comparator, Class<? extends KeyPrefix> prefix) {
    if (!RawComparator.class.isAssignableFrom(comparator)) {
      throw new IllegalArgumentException(comparator.getName() + " is not a RawComparator");
    }
    conf.setClass(SETTING_PREFIX + comparator.getName(), prefix, KeyPrefix.class);
  }
}
