package io.github.vmpowersort.benchmarks.arrays;

import com.sun.management.ThreadMXBean;
import io.github.vmpowersort.Powersort;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * Prints the time, comparisons and allocation of {@code Powersort.sort(T[], Comparator)} beside
 * those of {@code Arrays.sort}, as a Markdown table. The two sorts take turns on copies of the same
 * input, so that a drift in the machine's speed touches both alike.
 *
 * <p>Usage: {@code JdkComparison [LENGTH [ROUNDS [INPUTS]]]}, where INPUTS is a regular expression
 * for the names of the rows.
 */
public final class JdkComparison {
  private static final int[] MEAN_RUN_LENGTHS = {4, 20, 100, 1000, 10_000, 100_000};
  private static final Comparator<Integer> ORDER = Integer::compare;
  private static final List<BiConsumer<Integer[], Comparator<Integer>>> SORTS =
      List.of(Powersort::sort, Arrays::sort);

  /** A timing covers at least this many elements, in several sorts if the arrays are short. */
  private static final int ELEMENTS_A_TIMING = 100_000;

  /**
   * Each new shape of input makes the JIT compile both sorts again, and timings taken meanwhile are
   * off by up to a half, either way. So the warm-up goes through all shapes several times.
   */
  private static final int WARM_UP_PASSES = 4;

  private static final int WARM_UP_ROUNDS = 10;

  private record Input(String name, int meanRunLength, boolean descending) {}

  /** Medians over the rounds. The ratio is taken within each round, where the noise is shared. */
  private record Timing(double ourMillis, double jdkMillis, double ratio) {}

  private JdkComparison() {}

  public static void main(String[] arguments) {
    int length = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1_000_000;
    int rounds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 9;
    List<Input> inputs = new ArrayList<>(List.of(new Input("random", 1, false)));
    for (int mean : MEAN_RUN_LENGTHS) {
      if (mean < length) {
        inputs.add(new Input("ascending runs of " + mean, mean, false));
        inputs.add(new Input("descending runs of " + mean, mean, true));
      }
    }
    inputs.add(new Input("ascending", Integer.MAX_VALUE, false));
    inputs.add(new Input("descending", Integer.MAX_VALUE, true));
    if (arguments.length > 2) {
      inputs.removeIf(input -> !input.name().matches(arguments[2]));
    }

    for (int pass = 0; pass < WARM_UP_PASSES; pass++) {
      for (Input input : inputs) {
        time(arrays(input, Math.min(length, 20_000), ELEMENTS_A_TIMING), WARM_UP_ROUNDS);
      }
    }
    // Counting comes last: a second comparator class would change the code that is timed.
    List<Timing> times = new ArrayList<>();
    for (Input input : inputs) {
      times.add(time(arrays(input, length, ELEMENTS_A_TIMING), rounds));
    }
    System.out.println(
        "| Input | Ours, ms | JDK, ms | Time | Comparisons | Ours, bytes | JDK, bytes |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    for (int i = 0; i < inputs.size(); i++) {
      printRow(inputs.get(i), length, times.get(i));
    }
  }

  private static void printRow(Input input, int length, Timing timing) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Integer[][] arrays = arrays(input, length, ELEMENTS_A_TIMING);
    long[] comparisons = new long[2];
    long[] bytes = new long[2];
    for (int side = 0; side < 2; side++) {
      int counted = side;
      Comparator<Integer> counting =
          (first, second) -> {
            comparisons[counted]++;
            return ORDER.compare(first, second);
          };
      for (Integer[] array : copies(arrays)) {
        bytes[side] -= threads.getCurrentThreadAllocatedBytes();
        SORTS.get(side).accept(array, counting);
        bytes[side] += threads.getCurrentThreadAllocatedBytes();
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %.2fx | %.3fx | %.0f | %.0f |%n",
        input.name(),
        timing.ourMillis(),
        timing.jdkMillis(),
        timing.ratio(),
        (double) comparisons[0] / (double) comparisons[1],
        (double) bytes[0] / arrays.length,
        (double) bytes[1] / arrays.length);
  }

  private static Timing time(Integer[][] arrays, int rounds) {
    double[][] millis = new double[2][rounds];
    // Puts the elements in the old generation, so that no collection moves them between rounds.
    System.gc();
    for (int round = 0; round < rounds; round++) {
      Integer[][][] results = new Integer[2][][];
      for (int turn = 0; turn < 2; turn++) {
        int side = (round + turn) % 2;
        results[side] = copies(arrays);
        long start = System.nanoTime();
        for (Integer[] array : results[side]) {
          SORTS.get(side).accept(array, ORDER);
        }
        millis[side][round] = (double) (System.nanoTime() - start) / 1e6;
      }
      if (!Arrays.deepEquals(results[0], results[1])) {
        throw new IllegalStateException("the two sorts disagree");
      }
    }
    double[] ratios = new double[rounds];
    Arrays.setAll(ratios, round -> millis[0][round] / millis[1][round]);
    return new Timing(median(millis[0]), median(millis[1]), median(ratios));
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static Integer[][] copies(Integer[][] arrays) {
    return Arrays.stream(arrays).map(Integer[]::clone).toArray(Integer[][]::new);
  }

  /** Random numbers, sorted in stretches of geometric length, as in the paper. */
  private static Integer[][] arrays(Input input, int length, int elements) {
    SplittableRandom random = new SplittableRandom(1);
    Integer[][] arrays = new Integer[Math.max(1, elements / length)][];
    for (int i = 0; i < arrays.length; i++) {
      int[] keys = random.ints(length).toArray();
      int from = 0;
      for (int to = 1; to <= length; to++) {
        if (to == length || random.nextInt(input.meanRunLength()) == 0) {
          Arrays.sort(keys, from, to);
          from = to;
        }
      }
      arrays[i] =
          Arrays.stream(keys)
              .mapToObj(key -> input.descending() ? ~key : key)
              .toArray(Integer[]::new);
    }
    return arrays;
  }
}
