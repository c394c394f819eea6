package io.github.vmpowersort.integration.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.JoiningCombiner;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.harness.RecordSerializer;
import io.github.vmpowersort.integration.harness.Stored;
import io.github.vmpowersort.integration.workload.FirstLetterComparator;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.MarkableIterator;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever stock lets a combiner do works, in memory and across spills. */
class CombinerTest {
  private final JobConf job = Jobs.small(3);

  static Stream<Arguments> honestJobs() {
    return Stream.of(Api.values())
        .flatMap(api -> Stream.of(1, 40, 30_000).map(distinct -> Arguments.of(api, distinct)));
  }

  @ParameterizedTest
  @MethodSource("honestJobs")
  void honestCombinerGetsValuesInEmitOrder(Api api, int distinct) throws Exception {
    JoiningCombiner.use(api, job);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);

    DropIn.assertAllEnginesAgree(
        job, new Workload(KeyKind.TEXT, Shape.RANDOM, 60_000, distinct, 60).generate(job, 1));
  }

  /**
   * Stock passes every record through the combiner at least once, and jobs have come to need it.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 500, 4_000, 12_000})
  void combinerThatEmitsNothingLeavesNothing(int count) throws Exception {
    List<Emitted> records = recordsFor(Silent.class, count);

    for (Engine engine : Engine.MAP_SIDE) {
      assertThat(MapAttempt.outputOf(engine, job, records).size()).as("%s", engine).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Inflating.class, KeyChanging.class, EmittingAtCleanup.class})
  void unusualCombinerLosesNoValueAndMovesNoneToAnotherPartition(Class<?> combiner)
      throws Exception {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    for (int count : new int[] {500, 12_000}) {
      List<Emitted> records = recordsFor(combiner, count);
      RecordSerializer serializer = new RecordSerializer(job);
      List<String> expected = partitionsAndValues(records.stream().map(serializer::store).toList());

      for (Engine engine : Engine.MAP_SIDE) {
        List<String> actual = partitionsAndValues(MapAttempt.outputOf(engine, job, records));
        assertThat(actual.equals(expected))
            .as("%s kept %d of %d", engine, actual.size(), count)
            .isTrue();
      }
    }
  }

  /** A key that changes without changing its place must still end up in order. */
  @Test
  void combinerThatRewritesKeysInOrderGivesSortedOutput() throws Exception {
    job.set(MRJobConfig.COMBINE_CLASS_ATTR, Truncating.class.getName());

    List<Stored> output =
        MapAttempt.outputOf(Engine.COLLECTOR, job, FirstLetterComparator.records(12_000));

    assertThat(output).hasSize(12_000);
    assertThat(output.stream().map(record -> new String(record.key(), UTF_8)).toList())
        .allMatch(key -> key.length() == 2)
        .isSorted();
  }

  @ParameterizedTest
  @CsvSource({"OLD, 500", "NEW, 500", "OLD, 20000", "NEW, 20000"})
  void groupingComparatorOfTheCombinerIsUsed(Api api, int count) throws Exception {
    JoiningCombiner.use(api, job);
    job.setCombinerKeyGroupingComparator(FirstLetterComparator.class);
    job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 1);
    List<Emitted> records = FirstLetterComparator.records(count);

    for (Engine engine : Engine.MAP_SIDE) {
      List<Stored> output = MapAttempt.outputOf(engine, job, records);

      assertThat(output).as("groups on %s", engine).hasSize(FirstLetterComparator.GROUPS);
      List<Integer> numbers = new ArrayList<>();
      for (Stored group : output) {
        for (String number : group.valueText().split(",")) {
          numbers.add(Integer.valueOf(number));
          assertThat(records.get(Integer.parseInt(number)).key().toString().charAt(0))
              .isEqualTo((char) group.key()[1]);
        }
      }
      assertThat(numbers.stream().sorted().toList())
          .isEqualTo(IntStream.range(0, count).boxed().toList());
    }
  }

  @Test
  void combinerMayEmitARecordLargerThanTheBuffer() throws Exception {
    JoiningCombiner.use(Api.NEW, job);

    DropIn.assertCollectorIsRight(
        job, new Workload(KeyKind.INT, Shape.RANDOM, 400_000, 2, 0).generate(job, 1));
  }

  /** Hadoop keeps marked values in as much memory as the job allows, and the rest on disk. */
  @ParameterizedTest
  @CsvSource({"0, false", "5000, false", "5000, true"})
  void markedValuesThatOverflowToDiskComeBackInOrder(int memoryBytes, boolean encrypt)
      throws Exception {
    job.set(MRJobConfig.COMBINE_CLASS_ATTR, Replaying.class.getName());
    job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 1);
    job.setInt(MRJobConfig.REDUCE_MARKRESET_BUFFER_SIZE, memoryBytes);
    job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypt);
    List<Emitted> records =
        new Workload(KeyKind.TEXT, Shape.RANDOM, 12_000, 3, 240).generate(job, 1);
    AtomicInteger overflows = new AtomicInteger();

    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == Disk.Call.CREATE
                    && file.getFileName().toString().startsWith("backup_")) {
                  overflows.incrementAndGet();
                }
              });
      attempt.run(records);

      assertThat(overflows).as("files of marked values").hasPositiveValue();
      new Oracle(job, records).assertStable(attempt.output());
    }
  }

  @Test
  void combinerThatEmitsTheWrongClassGetsStocksError() {
    List<Emitted> records = recordsFor(WrongClass.class, 10);

    for (Engine engine : Engine.MAP_SIDE) {
      assertThatThrownBy(() -> MapAttempt.outputOf(engine, job, records))
          .hasStackTraceContaining(
              "wrong value class: " + IntWritable.class + " is not " + Text.class);
    }
  }

  private List<Emitted> recordsFor(Class<?> combiner, int count) {
    job.set(MRJobConfig.COMBINE_CLASS_ATTR, combiner.getName());
    return Workload.spilling(KeyKind.TEXT).generate(job, 1).subList(0, count);
  }

  /** Leaves out the blank values that a combiner made up. */
  private static List<String> partitionsAndValues(List<Stored> records) {
    return records.stream()
        .filter(record -> !record.valueText().isBlank())
        .map(record -> record.partition() + ":" + record.valueText().strip())
        .sorted()
        .toList();
  }

  static final class Silent extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context) {}
  }

  /** Emits several times the buffer's size for a full buffer. */
  static final class Inflating extends Reducer<Text, Text, Text, Text> {
    private final Text filler = new Text(" ".repeat(800));

    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      for (Text value : values) {
        context.write(key, value);
        if (!value.equals(filler)) {
          context.write(key, filler);
        }
      }
    }
  }

  static final class KeyChanging extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      for (Text value : values) {
        context.write(new Text(Integer.toHexString(key.hashCode() * 0x9E3779B9)), value);
      }
    }
  }

  static final class Truncating extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      super.reduce(new Text(key.toString().substring(0, 1)), values, context);
    }
  }

  /** Holds everything back, then emits it in falling order. */
  static final class EmittingAtCleanup extends Reducer<Text, Text, Text, Text> {
    private final List<Text[]> held = new ArrayList<>();

    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context) {
      values.forEach(value -> held.add(new Text[] {new Text(key), new Text(value)}));
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      Collections.reverse(held);
      for (Text[] record : held) {
        context.write(record[0], record[1]);
      }
    }
  }

  /** Goes back once from among a key's values and once from their end, and only then emits them. */
  static final class Replaying extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      MarkableIterator<Text> marked = new MarkableIterator<>(values.iterator());
      marked.mark();
      for (int limit : new int[] {50, Integer.MAX_VALUE}) {
        for (int read = 0; read < limit && marked.hasNext(); read++) {
          marked.next();
        }
        marked.reset();
      }
      while (marked.hasNext()) {
        context.write(key, marked.next());
      }
    }
  }

  static final class WrongClass extends Reducer<Text, Text, Text, IntWritable> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      context.write(key, new IntWritable());
    }
  }
}
