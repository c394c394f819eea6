package io.github.vmpowersort.integration.dropin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Disk.Call;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.DeflateCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How map output lies on disk: codecs, encryption, directories, permissions and partitions. */
class StorageTest {
  private final JobConf job = Jobs.small(3);

  @ParameterizedTest
  @ValueSource(
      classes = {
        DefaultCodec.class,
        DeflateCodec.class,
        GzipCodec.class,
        BZip2Codec.class,
        Lz4Codec.class,
        SnappyCodec.class
      })
  void everyCodecGivesTheSameRecords(Class<? extends CompressionCodec> codec) throws Exception {
    job.setMapOutputCompressorClass(codec);
    // With a limit on its disk, the collector compresses even its first spills.
    job.setLong(MRJobConfig.JOB_SINGLE_DISK_LIMIT_BYTES, Long.MAX_VALUE);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.2f);

    DropIn.assertAllEnginesAgree(
        job, Workload.spilling(KeyKind.TEXT).generate(job, 1).subList(0, 3_000));
  }

  @ParameterizedTest
  @CsvSource({"RANDOM, false", "SORTED, false", "RANDOM, true", "SORTED, true"})
  void encryptedOutputGivesTheSameRecords(Shape shape, boolean compressed) throws Exception {
    Jobs.encrypt(job);
    job.setCompressMapOutput(compressed);

    DropIn.assertAllEnginesAgree(
        job, new Workload(KeyKind.TEXT, shape, 12_000, 9_000, 240).generate(job, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void plainBytesReachTheDiskOnlyWithoutEncryption(boolean encrypted) throws Exception {
    job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypted);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    List<Emitted> records = new ArrayList<>();
    for (int i = 0; i < 15_000; i++) {
      int repeats = i == 7_000 ? 200_000 : 30;
      records.add(
          new Emitted(
              new Text("secret" + i * 7919 % 1000), new Text("secret".repeat(repeats)), i % 3));
    }
    List<Boolean> holdsPlainText = new ArrayList<>();

    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == Call.CLOSE_OUTPUT) {
                  holdsPlainText.add(Files.readString(file, ISO_8859_1).contains("secret"));
                }
              });
      attempt.run(records);
      new Oracle(job, records).assertStable(attempt.output());
    }

    assertThat(holdsPlainText).hasSizeGreaterThan(5);
    assertThat(holdsPlainText.contains(true)).isEqualTo(!encrypted);
  }

  @Test
  void spillsAreSpreadOverTheLocalDirectories() throws Exception {
    List<Emitted> records =
        new Workload(KeyKind.LONG, Shape.RANDOM, 20_000, 9_000, 1_000).generate(job, 1);
    Set<Path> directories = new HashSet<>();

    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == Call.CREATE && DropIn.isSpill(file)) {
                  directories.add(file.getParent());
                }
              });
      attempt.run(records);
      new Oracle(job, records).assertStable(attempt.output());
    }

    assertThat(directories).hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource({"077, 0", "077, 10", "077, 12000", "027, 12000", "022, 10", "022, 12000", "002, 10"})
  void outputHasThePermissionsThatStockGivesIt(String umask, int count) throws Exception {
    job.set("fs.permissions.umask-mode", umask);
    List<Emitted> records = Workload.spilling(KeyKind.TEXT).generate(job, 1).subList(0, count);

    List<String> ours = permissions(Engine.COLLECTOR, records);
    Jobs.useDirectFiles(job);

    assertThat(ours)
        .isEqualTo(permissions(Engine.COLLECTOR, records))
        .isEqualTo(permissions(Engine.STOCK, records))
        .allMatch(mode -> mode.startsWith("rw-r"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 257, 1_000})
  void anyNumberOfPartitionsGivesTheSameRecords(int partitions) throws Exception {
    job.setNumReduceTasks(partitions);

    DropIn.assertAllEnginesAgree(job, Workload.spilling(KeyKind.LONG).generate(job, 1));
  }

  @ParameterizedTest
  @CsvSource({"1, 12000", "16, 150000"})
  void hundredThousandPartitionsWork(int megabytes, int count) throws Exception {
    job.setNumReduceTasks(100_000);
    job.setInt(MRJobConfig.IO_SORT_MB, megabytes);
    List<Emitted> records =
        new Workload(KeyKind.LONG, Shape.RANDOM, count, count, 150).generate(job, 1);
    records.add(new Emitted(new LongWritable(0), new Text("last"), 99_999));

    DropIn.assertCollectorIsRight(job, records);
  }

  private List<String> permissions(Engine engine, List<Emitted> records) throws Exception {
    try (MapAttempt attempt = new MapAttempt(engine, job)) {
      attempt.run(records);
      List<String> modes = new ArrayList<>();
      for (Path file : attempt.files()) {
        modes.add(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
      }
      return modes;
    }
  }
}
