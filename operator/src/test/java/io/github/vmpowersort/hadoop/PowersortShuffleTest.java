package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.KeyValueTextInputFormat;
import org.apache.hadoop.mapred.MapReduceBase;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.partition.HashPartitioner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole jobs on the local runner, where the shuffle reads the maps' files in place. */
class PowersortShuffleTest {
  private static final int MAPS = 7;
  private static final int REDUCERS = 2;

  @TempDir Path directory;
  private final JobConf settings = new JobConf();
  private final List<String> lines = new ArrayList<>();

  @BeforeEach
  void writeInput() throws IOException {
    Random random = new Random(3);
    Files.createDirectory(directory.resolve("in"));
    for (int map = 0; map < MAPS; map++) {
      // Hadoop numbers maps longest first, so each file is shorter than the one before.
      List<String> file = new ArrayList<>();
      for (int line = 0; line < 2_000 - 100 * map; line++) {
        file.add(String.format("%02d\t%d.%04d", random.nextInt(20), map, line));
      }
      Files.write(directory.resolve("in/" + map), file);
      lines.addAll(file);
    }
    settings.set("hadoop.tmp.dir", directory.resolve("tmp").toString());
    settings.set("mapreduce.jobtracker.staging.root.dir", directory.resolve("staging").toString());
    settings.setInt(Job.COMPLETION_POLL_INTERVAL_KEY, 20);
    settings.setInt(MRJobConfig.IO_SORT_MB, 1);
    settings.setNumReduceTasks(REDUCERS);
    settings.setOutputKeyClass(Text.class);
    settings.setOutputValueClass(Text.class);
  }

  @Test
  void valuesComeInInputOrderAndTheReducersWriteNoSpill() throws Exception {
    Job job = runNewApiJob();

    assertOutputIsStablySorted();
    assertThat(count(job, TaskCounter.MERGED_MAP_OUTPUTS)).isEqualTo(MAPS * REDUCERS);
    assertThat(count(job, TaskCounter.SPILLED_RECORDS)).as("the maps' own").isEqualTo(lines.size());
    assertThatThrownBy(() -> PowersortJobs.enable(job)).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void alsoWithEarlierMergesOfCompressedOutputs(boolean encrypt) throws Exception {
    settings.setLong(MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, 10_000);
    settings.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    settings.setCompressMapOutput(true);
    settings.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypt);

    Job job = runNewApiJob();

    assertOutputIsStablySorted();
    assertThat(count(job, TaskCounter.SPILLED_RECORDS)).isGreaterThan(2L * lines.size());
  }

  @Test
  void alsoForTheOldApiWithAValueThatReadsToTheEndOfItsInput() throws Exception {
    settings.setInputFormat(KeyValueTextInputFormat.class);
    settings.setMapperClass(ToUnframed.class);
    settings.setOutputValueClass(Unframed.class);
    settings.setNumMapTasks(1);
    PowersortJobs.enable(settings);

    run(Job.getInstance(settings));

    assertOutputIsStablySorted();
  }

  @Test
  void alsoBehindHadoopsOwnBuffer() throws Exception {
    Job job = Job.getInstance(settings);
    job.setMapperClass(SplitAtTab.class);
    PowersortJobs.enable(job);
    job.getConfiguration().unset(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR);

    run(job);

    assertOutputIsStablySorted(); // Each map spills once, and the sorter keeps a spill stable.
  }

  @Test
  void alsoByKeyFields() throws Exception {
    settings.setKeyFieldComparatorOptions("-k1,1nr");

    runNewApiJob();

    assertOutputIsStablySorted(Comparator.reverseOrder());
  }

  private Job runNewApiJob() throws Exception {
    Job job = Job.getInstance(settings);
    job.setMapperClass(SplitAtTab.class);
    PowersortJobs.enable(job);
    return run(job);
  }

  private Job run(Job job) throws Exception {
    job.getConfiguration().set(FileInputFormat.INPUT_DIR, directory.resolve("in").toString());
    job.getConfiguration().set(FileOutputFormat.OUTDIR, directory.resolve("out").toString());
    assertThat(job.waitForCompletion(false)).isTrue();
    return job;
  }

  private static long count(Job job, TaskCounter counter) throws IOException {
    return job.getCounters().findCounter(counter).getValue();
  }

  private void assertOutputIsStablySorted() throws IOException {
    assertOutputIsStablySorted(Comparator.naturalOrder());
  }

  private void assertOutputIsStablySorted(Comparator<String> keyOrder) throws IOException {
    var partitioner = new HashPartitioner<Text, Text>();
    List<String> expected = new ArrayList<>(lines);
    expected.sort(
        Comparator.comparing(
                (String line) ->
                    partitioner.getPartition(new Text(line.substring(0, 2)), null, REDUCERS))
            .thenComparing(line -> line.substring(0, 2), keyOrder));
    List<String> actual = new ArrayList<>();
    try (var files = Files.list(directory.resolve("out"))) {
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().startsWith("part-")) {
          actual.addAll(Files.readAllLines(file));
        }
      }
    }
    assertThat(actual).isEqualTo(expected);
  }

  static final class SplitAtTab extends Mapper<LongWritable, Text, Text, Text> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      String[] fields = line.toString().split("\t");
      context.write(new Text(fields[0]), new Text(fields[1]));
    }
  }

  static final class ToUnframed extends MapReduceBase
      implements org.apache.hadoop.mapred.Mapper<Text, Text, Text, Unframed> {
    @Override
    public void map(Text key, Text value, OutputCollector<Text, Unframed> output, Reporter reporter)
        throws IOException {
      Unframed unframed = new Unframed();
      unframed.bytes = value.copyBytes();
      output.collect(key, unframed);
    }
  }

  /** Writes no length of its own. */
  static final class Unframed implements Writable {
    private byte[] bytes = {};

    @Override
    public void write(DataOutput output) throws IOException {
      output.write(bytes);
    }

    @Override
    public void readFields(DataInput input) throws IOException {
      bytes = ((DataInputStream) input).readAllBytes();
    }

    @Override
    public String toString() {
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }
}
