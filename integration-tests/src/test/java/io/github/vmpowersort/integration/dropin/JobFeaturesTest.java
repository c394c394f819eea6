package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.LocalJob;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.harness.Stored;
import io.github.vmpowersort.integration.workload.FirstLetterComparator;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.lib.MultithreadedMapRunner;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.map.MultithreadedMapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a job's author can choose: API, threads, serialization and comparators. */
class JobFeaturesTest {
  private static final int LINES = 400;
  private static final int RECORDS_A_LINE = 50;

  static Stream<Arguments> apisAndKeys() {
    return Stream.of(Api.values())
        .flatMap(
            api ->
                Stream.of(KeyKind.JAVA_SERIALIZATION, KeyKind.AVRO, KeyKind.KEY_FIELDS)
                    .map(keys -> Arguments.of(api, keys)));
  }

  @ParameterizedTest
  @MethodSource("apisAndKeys")
  void otherSerializationsAndComparatorsRunThroughBothApis(Api api, KeyKind keys) throws Exception {
    JobConf job = Jobs.small(2);
    List<Emitted> records = new Workload(keys, Shape.RANDOM, 2_000, 300, 1_500).generate(job, 1);
    List<List<Emitted>> maps = List.of(records.subList(0, 1_500), records.subList(1_500, 2_000));
    Oracle oracle = new Oracle(job, records);

    oracle.assertSorted(LocalJob.run(Engine.SORTER, api, job, maps).records());
    oracle.assertStable(LocalJob.run(Engine.COLLECTOR_AND_SHUFFLE, api, job, maps).records());
  }

  @ParameterizedTest
  @EnumSource(Api.class)
  void groupingComparatorJoinsKeysThatSortApart(Api api) throws Exception {
    JobConf job = Jobs.small(1);
    job.setOutputValueGroupingComparator(FirstLetterComparator.class);
    List<Emitted> records = FirstLetterComparator.records(9_000);

    LocalJob.Result result = LocalJob.run(Engine.COLLECTOR_AND_SHUFFLE, api, job, List.of(records));

    assertThat(result.counter(TaskCounter.REDUCE_INPUT_GROUPS))
        .isEqualTo(FirstLetterComparator.GROUPS);
    assertThat(result.records().stream().map(Stored::valueText).toList())
        .isEqualTo(
            records.stream()
                .sorted(Comparator.comparing(record -> record.key().toString()))
                .map(record -> record.value().toString())
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"OLD, SORTER", "NEW, SORTER", "OLD, COLLECTOR", "NEW, COLLECTOR"})
  void mapperWithSeveralThreadsLosesNothing(Api api, Engine engine) throws Exception {
    JobConf job = Jobs.small(1);
    if (api == Api.OLD) {
      job.setMapRunnerClass(MultithreadedMapRunner.class);
      job.setMapperClass(LineMapper.class);
    } else {
      job.set(MRJobConfig.MAP_CLASS_ATTR, MultithreadedMapper.class.getName());
      job.set(MultithreadedMapper.MAP_CLASS, LineMapper.class.getName());
    }
    List<String> lines = IntStream.range(0, LINES).mapToObj(String::valueOf).toList();

    LocalJob.Result result = LocalJob.runOnText(engine, api, job, String.join("\n", lines));

    new Oracle(job, lines.stream().flatMap(line -> recordsOf(line).stream()).toList())
        .assertSorted(result.records());
    assertThat(result.counter(TaskCounter.MAP_OUTPUT_RECORDS)).isEqualTo(LINES * RECORDS_A_LINE);
  }

  @Test
  void threadsThatCollectAtOnceEachKeepTheirOwnOrder() throws Exception {
    int threads = 4;
    int each = 20_000;
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, Jobs.small(1))) {
      attempt.run(
          collector -> {
            List<Callable<Void>> mappers = new ArrayList<>();
            for (int thread = 0; thread < threads; thread++) {
              Text key = new Text("thread " + thread);
              mappers.add(
                  () -> {
                    for (int i = 0; i < each; i++) {
                      collector.collect(key, new Text(i + " ".repeat(30)), 0);
                    }
                    return null;
                  });
            }
            for (Future<Void> mapper : pool.invokeAll(mappers)) {
              mapper.get();
            }
            pool.shutdown();
          });

      assertThat(
              attempt.output().stream()
                  .map(record -> Integer.valueOf(record.valueText().strip()))
                  .toList())
          .isEqualTo(IntStream.range(0, threads * each).mapToObj(i -> i % each).toList());
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void listOfCollectorsFallsBackWhenOursRefusesToStart() throws Exception {
    JobConf job = Jobs.small(1);
    job.setStrings(
        MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR,
        Engine.COLLECTOR_CLASS,
        MapTask.MapOutputBuffer.class.getName());
    job.set(MRJobConfig.MAP_SORT_SPILL_PERCENT, "NaN");
    List<Emitted> records = new Workload(KeyKind.TEXT, Shape.RANDOM, 5, 5, 0).generate(job, 1);

    new Oracle(job, records)
        .assertSorted(LocalJob.run(Engine.STOCK, Api.NEW, job, List.of(records)).records());
  }

  private static List<Emitted> recordsOf(String line) {
    return IntStream.range(0, RECORDS_A_LINE)
        .mapToObj(i -> new Emitted(new Text("key " + i), new Text(line + " ".repeat(150)), 0))
        .toList();
  }

  static final class LineMapper extends Mapper<Object, Text, Object, Object>
      implements org.apache.hadoop.mapred.Mapper<Object, Text, Object, Object> {
    @Override
    protected void map(Object offset, Text line, Context context)
        throws IOException, InterruptedException {
      for (Emitted record : recordsOf(line.toString())) {
        context.write(record.key(), record.value());
      }
    }

    @Override
    public void map(
        Object offset, Text line, OutputCollector<Object, Object> output, Reporter reporter)
        throws IOException {
      for (Emitted record : recordsOf(line.toString())) {
        output.collect(record.key(), record.value());
      }
    }

    @Override
    public void configure(JobConf job) {}

    @Override
    public void close() {}
  }
}
