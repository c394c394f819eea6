package io.github.vmpowersort.frameworks.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.Checksum;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.examples.Grep;
import org.apache.hadoop.examples.SecondarySort;
import org.apache.hadoop.examples.WordCount;
import org.apache.hadoop.examples.terasort.TeraGen;
import org.apache.hadoop.examples.terasort.TeraSort;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.ReflectionUtils;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;

/**
 * Jobs from Hadoop's examples jar. The drivers of two of them end the JVM, so those are set up here
 * as they set themselves up.
 */
enum HadoopExample implements Program {
  WORDCOUNT,
  GREP,
  SECONDARYSORT,
  TERASORT;

  private static final int VOCABULARY = 200_000;
  private static final int WORDS_IN_A_LINE = 10;

  @Override
  public void writeInput(Configuration conf, Path input, int records) throws Exception {
    if (this == TERASORT) {
      runTool(conf, TeraGen.class, records, input.resolve("records"));
      return;
    }
    SplittableRandom random = new SplittableRandom(1);
    try (BufferedWriter out = Files.newBufferedWriter(input.resolve("text"))) {
      for (int i = 1; i <= records; i++) {
        if (this == SECONDARYSORT) {
          out.write(random.nextInt(Reading.STATIONS) + " " + random.nextInt() + "\n");
        } else {
          long zipfRank = (long) Math.pow(VOCABULARY, random.nextDouble());
          out.write(Long.toString(zipfRank * 40_503, Character.MAX_RADIX));
          out.write(i % WORDS_IN_A_LINE == 0 ? '\n' : ' ');
        }
      }
    }
  }

  @Override
  public void run(Configuration conf, Path input, Path output) throws Exception {
    conf.setInt(MRJobConfig.NUM_REDUCES, REDUCERS);
    switch (this) {
      case GREP -> runTool(conf, Grep.class, input, output, "[a-z]{2}\\w*");
      case TERASORT -> runTool(conf, TeraSort.class, input.resolve("records"), output);
      case WORDCOUNT -> Program.complete(wordCount(conf), input, output);
      default -> Program.complete(secondarySort(conf), input, output);
    }
  }

  /** Grep lists words by their counts alone, so the order of its words is that of ties. */
  @Override
  public void digest(Path part, Checksum sum) throws IOException {
    if (this != GREP) {
      Program.super.digest(part, sum);
      return;
    }
    List<String> lines = Files.readAllLines(part);
    lines.forEach(line -> sum.update(line.substring(0, line.indexOf('\t')).getBytes(UTF_8)));
    lines.stream().sorted().forEach(line -> sum.update(line.getBytes(UTF_8)));
  }

  private static Job wordCount(Configuration conf) throws IOException {
    Job job = Job.getInstance(conf);
    job.setMapperClass(WordCount.TokenizerMapper.class);
    job.setCombinerClass(WordCount.IntSumReducer.class);
    job.setReducerClass(WordCount.IntSumReducer.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(IntWritable.class);
    return job;
  }

  private static Job secondarySort(Configuration conf) throws IOException {
    Job job = Job.getInstance(conf);
    job.setMapperClass(SecondarySort.MapClass.class);
    job.setReducerClass(SecondarySort.Reduce.class);
    job.setPartitionerClass(SecondarySort.FirstPartitioner.class);
    job.setGroupingComparatorClass(SecondarySort.FirstGroupingComparator.class);
    job.setMapOutputKeyClass(SecondarySort.IntPair.class);
    job.setMapOutputValueClass(IntWritable.class);
    return job;
  }

  private static void runTool(Configuration conf, Class<? extends Tool> type, Object... arguments)
      throws Exception {
    Tool tool = ReflectionUtils.newInstance(type, conf);
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    if (ToolRunner.run(conf, tool, words) != 0) {
      throw new IOException(type.getSimpleName() + " failed");
    }
  }
}
