package io.github.vmpowersort.jobs.bench;

import static io.github.vmpowersort.jobs.bench.probe.Contender.COLLECTOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.bench.probe.JobRecord;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MeasurementTest {
  @Test
  void chainCountsOverlapsOnceAndGapsNotAtAll() {
    Measurement chain = of(job("a", 0, 10), job("b", 2, 5), job("c", 8, 12), job("d", 20, 21));

    assertThat(chain.get(Metric.JOB_SECONDS)).isEqualTo(13);
    assertThat(chain.get(Metric.CPU_SECONDS)).isEqualTo(8);
  }

  @Test
  void sortShareAndKeyOrdersAddUpOverTheChain() {
    Map<String, Integer> first = Map.of("SORT_MILLIS", 3_000, "EXACT_ORDER_TASKS", 4);
    Map<String, Integer> second =
        Map.of("SORT_MILLIS", 1_000, "GUESSED_ORDER_TASKS", 3, "COMPARATOR_ORDER_TASKS", 1);
    Measurement chain =
        of(Records.job("a", COLLECTOR, 0, 6, first), Records.job("b", COLLECTOR, 6, 16, second));

    assertThat(chain.get(Metric.SORT_SHARE)).isEqualTo(0.25);
    assertThat(chain.chain().get(0).get(Metric.SORT_SHARE)).isEqualTo(0.5);
    assertThat(chain.tasks().describeKeyOrders())
        .isEqualTo("exact in 4, guessed in 3, comparator in 1");
    assertThat(chain.chain().get(0).tasks().describeKeyOrders()).isEqualTo("exact");
  }

  @Test
  void absentCountersOfTheOperatorAreNotKnownAndFailNoCheck() {
    Measurement run = of(job("a", 0, 1));

    assertThat(Metric.SORT_SHARE.format(run.get(Metric.SORT_SHARE))).isEqualTo("not known");
    assertThat(run.tasks().describeKeyOrders()).isEqualTo("not known");
    assertThat(run.tasks().strays()).isZero();
  }

  @Test
  void operatorsOwnCountOfItsTasksIsBelieved() {
    Measurement run = of(Records.job("a", COLLECTOR, 0, 1, Map.of("COLLECTOR_TASKS", 3)));

    assertThat(run.tasks().describeClasses()).isEqualTo("3 of 4 maps, 1 of 1 reducers");
    assertThat(run.tasks().strays()).isOne();
  }

  @Test
  void jobsThatRunAtOnceAreMatchedByName() {
    Rounds rounds = new Rounds();
    rounds.add(COLLECTOR, of(job("short", 0, 1), job("long", 0, 9)));
    rounds.add(COLLECTOR, of(job("long", 0, 7), job("short", 0, 2), job("extra", 7, 10)));

    assertThat(rounds.chain())
        .extracting(job -> job.spread(COLLECTOR, Metric.JOB_SECONDS).median())
        .containsExactly(1.5, 8.0, 3.0);
  }

  private static JobRecord job(String name, double start, double end) {
    return Records.job(name, COLLECTOR, start, end, Map.of());
  }

  private static Measurement of(JobRecord... jobs) {
    return Measurement.ofChain(List.of(jobs), COLLECTOR, 0);
  }
}
