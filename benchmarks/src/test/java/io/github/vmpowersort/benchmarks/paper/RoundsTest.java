package io.github.vmpowersort.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jmh.runner.RunnerException;

class RoundsTest {
  private double minutesUsed;

  @ParameterizedTest
  @CsvSource({
    // The limit, how much longer a step gets each round, whole rounds, and minutes used.
    "1000, 0, 5, 15",
    "10, 0, 3, 9",
    "9, 0, 3, 9",
    "1.5, 0, 0, 2",
    "7, 2, 1, 9"
  })
  void stopsAtTheLimit(double limit, int slowdown, int rounds, double used) throws RunnerException {
    Experiment threeSteps =
        new Experiment() {
          @Override
          public List<Step> steps(int sample) {
            return Collections.nCopies(3, () -> minutesUsed += 1 + slowdown * sample);
          }

          @Override
          public void report(int samples) {}
        };

    assertThat(new Rounds(List.of(threeSteps), () -> limit - minutesUsed).run(5)).isEqualTo(rounds);
    assertThat(minutesUsed).isEqualTo(used);
  }
}
