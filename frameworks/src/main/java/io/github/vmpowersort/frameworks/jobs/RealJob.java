package io.github.vmpowersort.frameworks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;

/** A job with its input, for Hadoop's local runner and its ordinary, checksummed file system. */
public enum RealJob {
  PIG(400_000),
  AVRO(1_000_000),
  AVRO_MAPRED(1_000_000),
  ORC(750_000),
  HBASE(1_500_000),
  WORDCOUNT(5_000_000),
  GREP(5_000_000),
  SECONDARYSORT(2_000_000),
  TERASORT(1_000_000);

  private static final int POLL_MILLIS = 50;

  private final int recordsAtFullScale;

  RealJob(int recordsAtFullScale) {
    this.recordsAtFullScale = recordsAtFullScale;
  }

  /** Hadoop's defaults, but for where it keeps files and how soon it sees that a job has ended. */
  public static Configuration settings(Path scratch) {
    Configuration conf = new Configuration();
    conf.set("hadoop.tmp.dir", scratch.toString());
    conf.set("mapreduce.jobtracker.staging.root.dir", scratch.resolve("staging").toString());
    conf.setInt(Job.COMPLETION_POLL_INTERVAL_KEY, POLL_MILLIS);
    conf.setInt(Job.PROGRESS_MONITOR_POLL_INTERVAL_KEY, POLL_MILLIS);
    conf.setInt("pig.jobcontrol.sleep", POLL_MILLIS);
    return conf;
  }

  /** Makes the directory {@code input}, with the same content each time. */
  public void writeInput(Configuration conf, Path input, double scale) throws Exception {
    int records = Math.toIntExact(Math.max(1_000, Math.round(recordsAtFullScale * scale)));
    program().writeInput(conf, Files.createDirectory(input), records);
  }

  /** Runs to its end, and may add to {@code conf}. */
  public void run(Configuration conf, Path input, Path output) throws Exception {
    program().run(conf, input, output);
  }

  /** A checksum of the output's records, in their order. */
  public long digest(Path output) throws IOException {
    List<Path> parts;
    try (Stream<Path> files = Files.walk(output)) {
      parts =
          files.filter(file -> file.getFileName().toString().startsWith("part-")).sorted().toList();
    }
    Checksum sum = new CRC32C();
    for (Path part : parts) {
      program().digest(part, sum);
    }
    if (sum.getValue() == 0) {
      throw new IOException(this + " wrote nothing");
    }
    return sum.getValue();
  }

  private Program program() {
    return switch (this) {
      case PIG -> new PigScript();
      case AVRO -> new AvroSort(false);
      case AVRO_MAPRED -> new AvroSort(true);
      case ORC -> new OrcSort();
      case HBASE -> new HbaseShuffle();
      case WORDCOUNT, GREP, SECONDARYSORT, TERASORT -> HadoopExample.valueOf(name());
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
