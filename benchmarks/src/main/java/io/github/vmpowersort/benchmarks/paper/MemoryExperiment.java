package io.github.vmpowersort.benchmarks.paper;

import com.sun.management.ThreadMXBean;
import io.github.vmpowersort.benchmarks.report.Charts;
import io.github.vmpowersort.benchmarks.report.Csv;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every byte that a sort allocates, for S = 2 as in the paper and for its mean n. Another input
 * would give the same, so only the first round has any steps.
 */
final class MemoryExperiment implements Experiment {
  private final Plan plan;
  private final int length;
  private final Table table;
  private final List<List<?>> rows = new ArrayList<>();

  MemoryExperiment(Plan plan) {
    this.plan = plan;
    length = (int) Math.round(plan.size() * 0.95);
    table = new Table("Megabytes allocated to sort " + length + " elements", "type");
  }

  @Override
  public List<Step> steps(int sample) {
    return sample > 0
        ? List.of()
        : plan.types().stream().<Step>map(type -> () -> measure(type)).toList();
  }

  private void measure(DataType type) {
    int[] keys = RandomRuns.keysOfLength(length, 2, 0);
    for (Sort sort : plan.sorts()) {
      // Loading a class allocates too, so a small sort goes first.
      allocatedBytes(sort, type.inputOf(Arrays.copyOf(keys, Math.min(length, 10_000))));
      long bytes = allocatedBytes(sort, type.inputOf(keys.clone()));
      table.add(sort, type, bytes / 1e6);
      rows.add(List.of(type, sort, length, bytes));
    }
  }

  @Override
  public void report(int samples) throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    table.print(plan.out(), "%.3f");
    Csv.write(plan.directory().resolve("memory.csv"), List.of("type", "sort", "n", "bytes"), rows);
    Charts.writeBars(plan.directory().resolve("memory.svg"), table);
  }

  private static long allocatedBytes(Sort sort, Input<?> input) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    sort.run(input);
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    input.checkSorted();
    return bytes;
  }
}
