package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.bench.probe.JobRecord;
import io.github.vmpowersort.jobs.bench.probe.Meters;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How the tasks of some jobs sorted. The maps of a job without reducers do not, and are left out.
 */
final class Tasks {
  /** How a map compared its keys, from the fastest way to the slowest. */
  enum KeyOrder {
    EXACT(PowersortCounter.EXACT_ORDER_TASKS),
    PREFIX(PowersortCounter.PREFIX_ORDER_TASKS),
    GUESSED(PowersortCounter.GUESSED_ORDER_TASKS),
    COMPARATOR(PowersortCounter.COMPARATOR_ORDER_TASKS);

    private final PowersortCounter counter;

    KeyOrder(PowersortCounter counter) {
      this.counter = counter;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<KeyOrder, Long> mapsByKeyOrder = new EnumMap<>(KeyOrder.class);
  private long maps;
  private long intendedMaps;
  private long reducers;
  private long intendedReducers;

  Tasks(List<JobRecord> jobs, Contender contender) {
    for (JobRecord job : jobs) {
      if (job.reducers() > 0) {
        add(job, contender);
      }
    }
  }

  private void add(JobRecord job, Contender contender) {
    maps += job.maps();
    reducers += job.reducers();
    long meteredMaps = job.counter(Meters.GROUP, contender.sortingClass()).orElse(0);
    intendedReducers += job.counter(Meters.GROUP, contender.shuffleClass()).orElse(0);
    // The operator's own word counts first, but its counters give way in a job that has too many.
    intendedMaps +=
        Math.min(meteredMaps, job.counter(PowersortCounter.COLLECTOR_TASKS).orElse(meteredMaps));
    for (KeyOrder order : KeyOrder.values()) {
      // Hadoop's buffer calls the comparator for every pair.
      long count =
          order == KeyOrder.COMPARATOR && contender != Contender.COLLECTOR
              ? meteredMaps
              : job.counter(order.counter).orElse(0);
      if (count > 0) {
        mapsByKeyOrder.merge(order, count, Long::sum);
      }
    }
  }

  long maps() {
    return maps;
  }

  /** Maps that sorted with the contender's class. */
  long intendedMaps() {
    return intendedMaps;
  }

  long reducers() {
    return reducers;
  }

  /** Reducers that merged with the contender's class. */
  long intendedReducers() {
    return intendedReducers;
  }

  /** Tasks that ran some other class than the contender's. */
  long strays() {
    return maps - intendedMaps + reducers - intendedReducers;
  }

  /** Leaves out maps that did not say. */
  Map<KeyOrder, Long> mapsByKeyOrder() {
    return mapsByKeyOrder;
  }

  String describeClasses() {
    if (reducers == 0) {
      return "no task sorts";
    }
    return String.format(
        Locale.ROOT,
        "%,d of %,d maps, %,d of %,d reducers",
        intendedMaps,
        maps,
        intendedReducers,
        reducers);
  }

  String describeKeyOrders() {
    if (mapsByKeyOrder.isEmpty()) {
      return maps == 0 ? "none" : Metric.NOT_KNOWN;
    }
    return mapsByKeyOrder.entrySet().stream()
        .map(
            order ->
                order.getValue() == maps
                    ? order.getKey().toString()
                    : String.format(Locale.ROOT, "%s in %,d", order.getKey(), order.getValue()))
        .collect(Collectors.joining(", "));
  }
}
