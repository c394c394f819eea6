package io.github.vmpowersort.integration.faults;

import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;

/** Small maps that between them take every path to the disk. */
enum Scenario {
  NO_RECORDS(Shape.RANDOM, 0, 4_000, job -> {}),
  IN_MEMORY(Shape.RANDOM, 50, 400, job -> job.set("fs.permissions.umask-mode", "077")),
  MERGE_PASSES(Shape.RANDOM, 700, 400, job -> job.setInt(MRJobConfig.IO_SORT_FACTOR, 2)),
  CONTINUING_SPILLS(Shape.SORTED, 600, 400, job -> {}),
  COMPRESSED(Shape.RANDOM, 600, 400, job -> job.setMapOutputCompressorClass(DefaultCodec.class)),
  ENCRYPTED(Shape.RANDOM, 500, 400, Jobs::encrypt),
  COMBINED(Shape.RANDOM, 600, 400, Scenario::combineWithoutShrinking),
  LARGE_RECORDS(Shape.RANDOM, 5, 50_000, job -> {});

  private final JobConf job = Jobs.small(2);
  private final List<Emitted> records;
  private final Oracle oracle;

  Scenario(Shape shape, int count, int padding, Consumer<JobConf> settings) {
    // Early spills keep the calls few enough to fail each in turn.
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.06f);
    settings.accept(job);
    records = new Workload(KeyKind.TEXT, shape, count, 400, padding).generate(job, 1);
    oracle = new Oracle(job, records);
  }

  MapAttempt newAttempt() throws IOException {
    return new MapAttempt(Engine.COLLECTOR, job);
  }

  MapAttempt.Body mapper() {
    return MapAttempt.emitting(records);
  }

  void assertRightOutput(MapAttempt attempt) throws IOException {
    oracle.assertStable(attempt.output());
  }

  /** The calls of a run in which nothing goes wrong. */
  List<Disk.Call> calls() throws Exception {
    List<Disk.Call> calls = new ArrayList<>();
    try (MapAttempt attempt = newAttempt()) {
      attempt.disk().listen((call, file) -> calls.add(call));
      attempt.run(mapper());
      assertRightOutput(attempt);
    }
    return calls;
  }

  private static void combineWithoutShrinking(JobConf job) {
    job.set(MRJobConfig.COMBINE_CLASS_ATTR, Reducer.class.getName());
    job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 1);
  }
}
