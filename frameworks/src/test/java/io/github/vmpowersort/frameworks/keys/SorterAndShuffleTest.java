package io.github.vmpowersort.frameworks.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortShuffle;
import io.github.vmpowersort.hadoop.PowersortSorter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.hadoop.io.AvroKeyComparator;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hive.ql.io.HiveKey;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.NLineInputFormat;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;
import org.apache.orc.OrcConf;
import org.apache.orc.TypeDescription;
import org.apache.orc.mapred.OrcKey;
import org.apache.orc.mapred.OrcStruct;
import org.apache.pig.backend.hadoop.executionengine.mapReduceLayer.PigTupleSortComparator;
import org.apache.pig.data.TupleFactory;
import org.apache.pig.impl.io.NullableTuple;
import org.apache.pig.impl.util.ObjectSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whole jobs under the sorter and the shuffle, on the frameworks' keys. The oracle is a stable sort
 * of the same keys by the job's own comparator.
 */
class SorterAndShuffleTest {
  private static final int MAPS = 3;
  private static final int RECORDS_PER_MAP = 30_000;
  private static final Pattern EXACT_REPORT =
      Pattern.compile("VM Powersort: (\\d+) records in exact order .* ([\\d.]+) comparator calls");

  // The local runner's tasks run in this JVM.
  private static final List<Object> KEYS = new ArrayList<>();
  private static final List<Integer> REDUCED = new ArrayList<>();

  private final Random random = new Random(1);
  private final JobConf job = new JobConf();

  @TempDir Path directory;

  @Test
  void hive() throws Exception {
    check(() -> new HiveKey(word().getBytes(StandardCharsets.UTF_8), 0));
  }

  @Test
  void hbase() throws Exception {
    check(() -> new ImmutableBytesWritable(word().getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void pig() throws Exception {
    job.setOutputKeyComparatorClass(PigTupleSortComparator.class);
    job.set("pig.sortOrder", ObjectSerializer.serialize(new boolean[] {true, false}));
    TupleFactory tuples = TupleFactory.getInstance();
    check(() -> new NullableTuple(tuples.newTuple(Arrays.asList(wordOrNull(), number()))));
  }

  @Test
  void avro() throws Exception {
    Schema schema =
        SchemaBuilder.record("Key").fields().optionalString("word").requiredLong("n").endRecord();
    job.setOutputKeyComparatorClass(AvroKeyComparator.class);
    AvroSerialization.setKeyWriterSchema(job, schema);
    AvroSerialization.setDataModelClass(job, GenericData.class);
    AvroSerialization.addToConfiguration(job);
    check(
        () -> {
          GenericData.Record key = new GenericData.Record(schema);
          key.put(0, wordOrNull());
          key.put(1, number());
          return new AvroKey<>(key);
        });
  }

  @Test
  void orc() throws Exception {
    TypeDescription schema = TypeDescription.fromString("struct<word:string,n:bigint>");
    OrcConf.MAPRED_SHUFFLE_KEY_SCHEMA.setString(job, schema.toString());
    check(
        () -> {
          OrcStruct key = new OrcStruct(schema);
          key.setAllFields(
              random.nextInt(9) == 0 ? null : new Text(word()), new LongWritable(number()));
          return new OrcKey(key);
        });
  }

  private String word() {
    return (random.nextBoolean() ? "a long common start " : "é") + random.nextInt(500);
  }

  private String wordOrNull() {
    return random.nextInt(9) == 0 ? null : word();
  }

  private long number() {
    return random.nextInt(100) - 50;
  }

  private void check(Supplier<Object> keys) throws Exception {
    KEYS.clear();
    REDUCED.clear();
    Stream.generate(keys).limit(MAPS * RECORDS_PER_MAP).forEach(KEYS::add);
    job.setMapOutputKeyClass(KEYS.get(0).getClass());
    job.setMapOutputValueClass(IntWritable.class);
    job.set("map.sort.class", PowersortSorter.class.getName());
    job.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, PowersortShuffle.class.getName());
    job.setInt(MRJobConfig.IO_SORT_MB, 4);
    job.set("hadoop.tmp.dir", directory.toString());
    job.set("mapreduce.jobtracker.staging.root.dir", directory.resolve("staging").toString());
    job.setInt(Job.COMPLETION_POLL_INTERVAL_KEY, 20);

    List<MatchResult> reports = EXACT_REPORT.matcher(runAndReadLog()).results().toList();

    assertThat(REDUCED.equals(stableOrder())).as("in stable order").isTrue();
    assertThat(reports).as("one for each map's spill, and the reducer's").hasSize(MAPS + 1);
    assertThat(reports.get(MAPS).group(1)).isEqualTo("" + KEYS.size());
    assertThat(reports)
        .allSatisfy(line -> assertThat(Double.valueOf(line.group(2))).isBetween(0.001, 0.049));
  }

  private String runAndReadLog() throws Exception {
    // Each line makes one map.
    List<String> lines = IntStream.range(0, MAPS).mapToObj(map -> "" + map).toList();
    Path input = Files.write(directory.resolve("input"), lines);
    Job run = Job.getInstance(job);
    NLineInputFormat.addInputPath(run, new org.apache.hadoop.fs.Path(input.toUri()));
    run.setInputFormatClass(NLineInputFormat.class);
    run.setMapperClass(Emitter.class);
    run.setReducerClass(Recorder.class);
    run.setOutputFormatClass(NullOutputFormat.class);
    StringWriter log = new StringWriter();
    Logger logger = Logger.getLogger(PowersortSorter.class.getPackageName());
    WriterAppender appender = new WriterAppender(new SimpleLayout(), log);
    logger.setLevel(Level.INFO);
    logger.addAppender(appender);
    try {
      assertThat(run.waitForCompletion(false)).isTrue();
    } finally {
      logger.removeAppender(appender);
      logger.setLevel(null);
    }
    return log.toString();
  }

  @SuppressWarnings("unchecked") // The job's key class is that of the keys.
  private List<Integer> stableOrder() throws IOException {
    Serializer<Object> serializer =
        new SerializationFactory(job).getSerializer((Class<Object>) job.getMapOutputKeyClass());
    DataOutputBuffer out = new DataOutputBuffer();
    serializer.open(out);
    int[] starts = new int[KEYS.size() + 1];
    for (int i = 0; i < KEYS.size(); i++) {
      serializer.serialize(KEYS.get(i));
      starts[i + 1] = out.getLength();
    }
    byte[] bytes = out.getData();
    RawComparator<?> real = job.getOutputKeyComparator();
    return IntStream.range(0, KEYS.size())
        .boxed()
        .sorted(
            (a, b) ->
                real.compare(
                    bytes,
                    starts[a],
                    starts[a + 1] - starts[a],
                    bytes,
                    starts[b],
                    starts[b + 1] - starts[b]))
        .toList();
  }

  /** Emits its share of the keys, each with its number. */
  static final class Emitter extends Mapper<LongWritable, Text, Object, IntWritable> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      int first = context.getTaskAttemptID().getTaskID().getId() * RECORDS_PER_MAP;
      for (int i = first; i < first + RECORDS_PER_MAP; i++) {
        context.write(KEYS.get(i), new IntWritable(i));
      }
    }
  }

  static final class Recorder extends Reducer<Object, IntWritable, Object, Object> {
    @Override
    protected void reduce(Object key, Iterable<IntWritable> numbers, Context context) {
      numbers.forEach(number -> REDUCED.add(number.get()));
    }
  }
}
