package io.github.vmpowersort.benchmarks.paper;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/**
 * Sorts one new input in each iteration. Iterations take the run lengths in turn: a fork for each
 * length would cost more in start-up than in sorting, and let the JIT specialize on one shape.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // Set by JMH.
public class SortBenchmark {
  /** Enough to get every loop compiled. */
  private static final int WARM_UP_SIZE = 100_000;

  @Param public DataType type;
  @Param public Sort sort;

  @Param("10000000")
  public int size;

  @Param("0")
  public int sample;

  private @Nullable Input<?> input;
  private int warmUps;
  private int measurements;

  @Setup(Level.Iteration)
  public void generate(IterationParams parameters) {
    boolean warmUp = parameters.getType() == IterationType.WARMUP;
    int iteration = warmUp ? warmUps++ : measurements++;
    int meanLength = RandomRuns.MEAN_LENGTHS.get(iteration % RandomRuns.MEAN_LENGTHS.size());
    int inputSize = warmUp ? Math.min(size, WARM_UP_SIZE) : size;
    input = type.inputOf(RandomRuns.keys(inputSize, meanLength, warmUp ? iteration : sample));
  }

  @Benchmark
  public void sort() {
    sort.run(Objects.requireNonNull(input));
  }

  @TearDown(Level.Iteration)
  public void check() {
    Objects.requireNonNull(input).checkSorted();
    // The next input and its sort then fit the young generation, and need no collection.
    input = null;
    System.gc();
  }
}
