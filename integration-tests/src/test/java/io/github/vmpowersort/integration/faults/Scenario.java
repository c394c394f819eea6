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
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Small maps that between them take every path to the disk. Those named {@code DIRECT} go past
 * Hadoop's streams, as a task does by default; the others have a file system of their own.
 */
enum Scenario {
  NO_RECORDS(Shape.RANDOM, 0, 4_000, job -> {}),
  IN_MEMORY(Shape.RANDOM, 50, 400, Scenario::maskPermissions),
  WIDE_MERGE(Shape.RANDOM, 700, 400, Scenario::openTwoFiles),
  CONTINUING_SPILLS(Shape.SORTED, 400, 400, job -> {}),
  COMPRESSED(Shape.RANDOM, 400, 400, Scenario::compress),
  ENCRYPTED(Shape.RANDOM, 400, 400, Jobs::encrypt),
  COMBINED(Shape.RANDOM, 400, 400, Scenario::combineWithoutShrinking),
  OVERSIZE_RECORDS(Shape.RANDOM, 5, 50_000, job -> {}),

  DIRECT_NO_RECORDS(Shape.RANDOM, 0, 4_000, job -> {}),
  DIRECT_IN_MEMORY(Shape.RANDOM, 50, 400, Scenario::maskPermissions),
  DIRECT_PIECES(Shape.RANDOM, 1_600, 400, Scenario::spillLate),
  DIRECT_WIDE_MERGE(Shape.RANDOM, 700, 400, Scenario::openTwoFiles),
  DIRECT_COMPRESSED(Shape.RANDOM, 400, 400, Scenario::compress),
  DIRECT_ENCRYPTED(Shape.RANDOM, 700, 400, Scenario::encryptAndOpenTwoFiles),
  DIRECT_COMBINED(Shape.RANDOM, 400, 400, Scenario::combineWithoutShrinking),
  /** Pages have 4 KB. */
  DIRECT_SPLIT_RECORDS(Shape.RANDOM, 50, 6_000, Scenario::openTwoFiles),
  /** Batches have 32 KB. */
  DIRECT_OVERSIZE_RECORDS(Shape.RANDOM, 5, 50_000, job -> {});

  private final JobConf job = Jobs.small(2);
  private final List<Emitted> records;
  private final Oracle oracle;

  Scenario(Shape shape, int count, int padding, Consumer<JobConf> settings) {
    // Early spills keep the calls few enough to fail each in turn.
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.03f);
    if (isDirect()) {
      Jobs.useDirectFiles(job);
    }
    settings.accept(job);
    records = new Workload(KeyKind.TEXT, shape, count, 400, padding).generate(job, 1);
    oracle = new Oracle(job, records);
  }

  static Stream<Scenario> spilling() {
    return EnumSet.complementOf(
        EnumSet.of(NO_RECORDS, IN_MEMORY, DIRECT_NO_RECORDS, DIRECT_IN_MEMORY))
        .stream();
  }

  boolean isDirect() {
    return name().startsWith("DIRECT");
  }

  boolean isEncrypted() {
    return job.getBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, false);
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

  private static void maskPermissions(JobConf job) {
    job.set("fs.permissions.umask-mode", "077");
  }

  private static void spillLate(JobConf job) {
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.3f);
  }

  /** Each spill has more pages than one visit reads. */
  private static void openTwoFiles(JobConf job) {
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.05f);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
  }

  private static void encryptAndOpenTwoFiles(JobConf job) {
    Jobs.encrypt(job);
    openTwoFiles(job);
  }

  /** With a limit on its disk, a task compresses even its first spills. */
  private static void compress(JobConf job) {
    job.setMapOutputCompressorClass(DefaultCodec.class);
    job.setLong(MRJobConfig.JOB_SINGLE_DISK_LIMIT_BYTES, Long.MAX_VALUE);
  }

  private static void combineWithoutShrinking(JobConf job) {
    job.set(MRJobConfig.COMBINE_CLASS_ATTR, Reducer.class.getName());
    job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 1);
  }
}
