package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.order.Descriptions;
import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.key.KeyOrder;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.RawComparator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The order of a task's spills, and their lines in the log. A form that has failed its audit in one
 * spill is not tried on the next, whose sample might miss the fault. Thread-safe.
 */
public final class SpillOrders {
  /** Finds the order that a comparator gives to keys of a class. */
  @FunctionalInterface
  public interface Finder {
    KeyOrder find(Configuration job, Class<?> keyClass, RawComparator<?> comparator);
  }

  private static final Logger LOG = LoggerFactory.getLogger(SpillOrders.class);

  private final Finder finder;

  /** The reasons of the orders whose forms have failed. */
  private final Set<String> failed = ConcurrentHashMap.newKeySet();

  public SpillOrders(Finder finder) {
    this.finder = finder;
  }

  /** The order for one spill. It never leaves probation, since a spill can be sorted again. */
  LiveOrder open(Configuration job, Class<?> keyClass, RawComparator<?> comparator) {
    KeyOrder found = finder.find(job, keyClass, comparator);
    KeyOrder order =
        failed.contains(found.reason())
            ? KeyOrder.comparing(comparator::compare).because(found.reason() + " failed its audit")
            : found;
    return new LiveOrder(
        order,
        Guesses.NONE,
        warning -> {
          failed.add(found.reason());
          LOG.warn(warning);
        });
  }

  /** Tells of a sort that began at {@code startNanos}. */
  static void log(KeyOrder.Kind kind, String reason, int records, long calls, long startNanos) {
    LOG.info(
        "VM Powersort: {}; sorting {} ms",
        Descriptions.ofOrder(kind, reason, records, calls),
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos));
  }
}
