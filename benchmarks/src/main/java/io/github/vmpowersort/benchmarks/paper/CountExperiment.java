package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.benchmarks.report.Charts;
import io.github.vmpowersort.benchmarks.report.Csv;
import io.github.vmpowersort.benchmarks.report.Table;
import io.github.vmpowersort.internal.array.IntElements;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Comparisons and moves by run length. They do not depend on the type, so ints stand for all. */
final class CountExperiment implements Experiment {
  private static final String AXIS = "mean run length";

  private final Plan plan;
  private final Table comparisons = new Table("Comparisons an element", AXIS);
  private final Table moves = new Table("Moves an element", AXIS);
  private final Table mergeCost = new Table("Merge cost M an element", AXIS);
  private final Table mergeMoves = new Table("Moves an element, run formation apart", AXIS);
  private final List<List<?>> rows = new ArrayList<>();

  CountExperiment(Plan plan) {
    this.plan = plan;
  }

  /** All sorts count an input in one step, so a round that is cut short favours none of them. */
  @Override
  public List<Step> steps(int sample) {
    return RandomRuns.MEAN_LENGTHS.stream()
        .<Step>map(runLength -> () -> measure(runLength, sample))
        .toList();
  }

  private void measure(int runLength, int sample) {
    int[] keys = RandomRuns.keys(plan.size(), runLength, sample);
    for (Sort sort : plan.sorts()) {
      if (sort == Sort.JDK) {
        countTimsort(runLength, keys);
      } else {
        count(sort, runLength, keys.clone());
      }
    }
  }

  @Override
  public void report(int samples) throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    List<Table> tables = List.of(comparisons, moves, mergeCost, mergeMoves);
    tables.forEach(table -> table.print(plan.out(), "%.2f"));
    Csv.write(
        plan.directory().resolve("counts.csv"),
        List.of(
            "sort", "mean_run_length", "n", "comparisons", "moves", "merge_cost", "merge_moves"),
        rows);
    Charts.writeLines(plan.directory().resolve("counts.svg"), tables);
  }

  private void count(Sort sort, int runLength, int[] keys) {
    CountingElements<int[]> counts = new CountingElements<>(new IntElements());
    Input<int[]> input = new Input<>(counts, keys, keys.length, Arrays::sort);
    sort.run(input);
    long merging = counts.moves() - counts.insertionMoves();
    double length = keys.length;
    comparisons.add(sort, runLength, counts.comparisons() / length);
    moves.add(sort, runLength, counts.moves() / length);
    mergeCost.add(sort, runLength, counts.mergeCost() / length);
    mergeMoves.add(sort, runLength, merging / length);
    rows.add(
        List.of(
            sort,
            runLength,
            keys.length,
            counts.comparisons(),
            counts.moves(),
            counts.mergeCost(),
            merging));
    input.checkSorted();
  }

  /** The JDK shows its comparisons only when it sorts objects, and never its moves. */
  private void countTimsort(int runLength, int[] keys) {
    long[] compared = {0};
    Arrays.sort(
        Arrays.stream(keys).boxed().toArray(Integer[]::new),
        (left, right) -> {
          compared[0]++;
          return left.compareTo(right);
        });
    comparisons.add(Sort.JDK, runLength, compared[0] / (double) keys.length);
    rows.add(List.of(Sort.JDK, runLength, keys.length, compared[0], "", "", ""));
  }
}
