package io.github.vmpowersort.integration.cases;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Workload;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A record that stock refuses gets the same error, and harms no other record. */
class MisuseTest {
  private static final Text TEXT = new Text("text");

  private final JobConf job = Jobs.small(3);

  static Stream<Emitted> refusedRecords() {
    return Stream.of(
        new Emitted(TEXT, TEXT, -1),
        new Emitted(TEXT, TEXT, 3),
        new Emitted(TEXT, TEXT, Integer.MIN_VALUE),
        new Emitted(new IntWritable(), TEXT, 0),
        new Emitted(TEXT, new IntWritable(), 0),
        new Emitted(new Text() {}, TEXT, 0),
        new Emitted(TEXT, new Text() {}, 0),
        new Emitted(new IntWritable(), new LongWritable(), 9));
  }

  @ParameterizedTest
  @MethodSource("refusedRecords")
  void errorIsStocks(Emitted record) {
    Throwable stock = catchThrowable(() -> MapAttempt.outputOf(Engine.STOCK, job, List.of(record)));

    assertThatThrownBy(() -> MapAttempt.outputOf(Engine.COLLECTOR, job, List.of(record)))
        .isInstanceOf(IOException.class)
        .hasMessage(stock.getMessage());
  }

  @Test
  void nullKeyOrValueIsANullPointerException() {
    for (Emitted record : List.of(new Emitted(null, TEXT, 0), new Emitted(TEXT, null, 0))) {
      for (Engine engine : Engine.MAP_SIDE) {
        assertThatThrownBy(() -> MapAttempt.outputOf(engine, job, List.of(record)))
            .isInstanceOf(NullPointerException.class);
      }
    }
  }

  @Test
  void mapperMayCatchTheErrorAndGoOn() throws Exception {
    List<Emitted> records = Workload.spilling(KeyKind.TEXT).generate(job, 1);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            MapAttempt.emitting(records.subList(0, 7_000)).emit(collector);
            for (Emitted refused : refusedRecords().toList()) {
              assertThatThrownBy(() -> MapAttempt.emitting(List.of(refused)).emit(collector))
                  .isInstanceOf(IOException.class);
            }
            MapAttempt.emitting(records.subList(7_000, records.size())).emit(collector);
          });

      new Oracle(job, records).assertStable(attempt.output());
    }
  }

  @Test
  void secondFlushChangesNothing() throws Exception {
    List<Emitted> records = Workload.spilling(KeyKind.TEXT).generate(job, 1);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            MapAttempt.emitting(records).emit(collector);
            collector.flush();
          });

      new Oracle(job, records).assertStable(attempt.output());
    }
  }

  @Test
  void classWithoutASerializationIsRefusedByName() {
    job.setMapOutputValueClass(StringBuilder.class);

    assertThatThrownBy(() -> MapAttempt.outputOf(Engine.COLLECTOR, job, List.of()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(StringBuilder.class.getName());
  }
}
