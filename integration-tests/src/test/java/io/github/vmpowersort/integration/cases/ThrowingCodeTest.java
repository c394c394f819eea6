package io.github.vmpowersort.integration.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Workload;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's comparator, serializer or combiner that throws fails the task with that cause. */
class ThrowingCodeTest {
  private static final String MESSAGE = "thrown by the user's code";
  private static final AtomicLong CALLS = new AtomicLong();
  private static volatile long failingCall;
  private static volatile boolean throwError;

  private final JobConf job = Jobs.small(2);
  private final List<Emitted> records = Workload.spilling(KeyKind.TEXT).generate(job, 1);

  @BeforeEach
  void useEveryKindOfMerge() {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 1);
    job.setCompressMapOutput(true);
    throwError = false;
  }

  @ParameterizedTest
  @CsvSource({"COLLECTOR, NEW", "COLLECTOR, OLD", "SORTER, OLD"})
  void comparator(Engine engine, Api api) throws Exception {
    job.setOutputKeyComparatorClass(ThrowingComparator.class);

    assertFailsEarlyAndLate(engine, api, records);
  }

  @Test
  void comparatorThatThrowsAnError() throws Exception {
    job.setOutputKeyComparatorClass(ThrowingComparator.class);
    throwError = true;

    assertFailsEarlyAndLate(Engine.COLLECTOR, Api.NEW, records);
  }

  @ParameterizedTest
  @EnumSource
  void combiner(Api api) throws Exception {
    job.set(MRJobConfig.COMBINE_CLASS_ATTR, ThrowingCombiner.class.getName());

    assertFailsEarlyAndLate(Engine.COLLECTOR, api, records);
  }

  /** With a combiner, values are also read and written again inside spills and merges. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void serializer(boolean withCombiner) throws Exception {
    job.setMapOutputValueClass(ThrowingText.class);
    if (withCombiner) {
      job.set(MRJobConfig.COMBINE_CLASS_ATTR, Reducer.class.getName());
    }

    assertFailsEarlyAndLate(Engine.COLLECTOR, Api.OLD, withThrowingValues());
  }

  @Test
  void mapperThatSurvivesAFailedSerializationLosesOnlyThatRecord() throws Exception {
    job.setMapOutputValueClass(ThrowingText.class);
    List<Emitted> all = withThrowingValues();
    List<Emitted> accepted = new ArrayList<>();
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            for (int i = 0; i < all.size(); i++) {
              Emitted record = all.get(i);
              failAt(i % 97 == 0 ? 1 : 0);
              if (catchThrowable(
                      () -> collector.collect(record.key(), record.value(), record.partition()))
                  == null) {
                accepted.add(record);
              }
            }
          });
      failAt(0);

      assertThat(accepted).hasSize(all.size() - (all.size() + 96) / 97);
      assertThat(attempt.counter(TaskCounter.MAP_OUTPUT_RECORDS)).isEqualTo(accepted.size());
      new Oracle(job, accepted).assertStable(attempt.output());
    }
  }

  @Test
  void mapperThatSwallowsAFailedSortStillFails() throws Exception {
    job.setOutputKeyComparatorClass(ThrowingComparator.class);
    failAt(5_000);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      assertThatThrownBy(
              () ->
                  attempt.run(
                      collector -> {
                        for (Emitted record : records) {
                          catchThrowable(
                              () ->
                                  collector.collect(
                                      record.key(), record.value(), record.partition()));
                        }
                      }))
          .hasStackTraceContaining(MESSAGE);
      assertThat(attempt.files()).isEmpty();
    }
  }

  @Test
  void oldApiMapperThatThrowsLeavesNothing() throws Exception {
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      assertThatThrownBy(
              () ->
                  attempt.run(
                      Api.OLD,
                      collector -> {
                        MapAttempt.emitting(records).emit(collector);
                        throw new IOException(MESSAGE);
                      }))
          .hasMessage(MESSAGE);
      assertThat(attempt.files()).isEmpty();
    }
  }

  private void assertFailsEarlyAndLate(Engine engine, Api api, List<Emitted> input)
      throws Exception {
    failAt(0);
    MapAttempt.outputOf(engine, job, input);
    long calls = CALLS.get();
    for (long call : new long[] {1, calls / 5, calls / 2, calls * 4 / 5, calls * 19 / 20, calls}) {
      failAt(call);
      try (MapAttempt attempt = new MapAttempt(engine, job)) {
        Throwable failure = catchThrowable(() -> attempt.run(api, MapAttempt.emitting(input)));

        assertThat(failure)
            .as("failure at call %d of %d", call, calls)
            .hasStackTraceContaining(MESSAGE);
        if (engine.usesCollector()) {
          assertThat(attempt.files()).as("files after call %d of %d", call, calls).isEmpty();
        }
      }
    }
  }

  private List<Emitted> withThrowingValues() {
    return records.stream()
        .map(
            record ->
                new Emitted(
                    record.key(), new ThrowingText((Text) record.value()), record.partition()))
        .toList();
  }

  /** Calls count from one, so zero means never. */
  private static void failAt(long call) {
    CALLS.set(0);
    failingCall = call;
  }

  private static void countCall() {
    if (CALLS.incrementAndGet() == failingCall) {
      if (throwError) {
        throw new NoClassDefFoundError(MESSAGE);
      }
      throw new IllegalStateException(MESSAGE);
    }
  }

  static final class ThrowingComparator extends Text.Comparator {
    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      countCall();
      return super.compare(a, aStart, aLength, b, bStart, bLength);
    }
  }

  static final class ThrowingCombiner extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      countCall();
      super.reduce(key, values, context);
    }
  }

  /** Throws with its bytes already written, so that half a record is left behind. */
  static final class ThrowingText extends Text {
    ThrowingText() {}

    ThrowingText(Text text) {
      super(text);
    }

    @Override
    public void write(DataOutput out) throws IOException {
      super.write(out);
      countCall();
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      super.readFields(in);
      countCall();
    }
  }
}
