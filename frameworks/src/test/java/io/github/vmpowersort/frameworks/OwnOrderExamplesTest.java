package io.github.vmpowersort.frameworks;

import static io.github.vmpowersort.key.FieldType.INT;
import static io.github.vmpowersort.key.FieldType.LONG;
import static io.github.vmpowersort.key.FieldType.TEXT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.frameworks.jobs.RealJob;
import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.hadoop.KeyPrefix;
import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.hadoop.PowersortJobs;
import io.github.vmpowersort.key.FieldOrder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of {@code docs/keys.md}, as jobs. The oracle is the JDK's stable sort. */
class OwnOrderExamplesTest {
  @TempDir Path directory;
  private Job job;

  @BeforeEach
  void createJob() throws IOException {
    job = Job.getInstance(RealJob.settings(directory));
    PowersortJobs.enable(job);
  }

  @Test
  void fieldsInCode() throws Exception {
    FieldOrder order = FieldOrder.of(TEXT, INT, LONG).ascending(0).descending(2);
    KeyOrders.register(job.getConfiguration(), Visit.class, order);
    sortsVisits(PowersortCounter.EXACT_ORDER_TASKS);
  }

  @Test
  void fieldsAsASetting() throws Exception {
    job.getConfiguration()
        .set("vmpowersort.key.fields." + Visit.class.getName(), "text,int,long by 0,2 desc");
    sortsVisits(PowersortCounter.EXACT_ORDER_TASKS);
  }

  @Test
  void wrongFieldsLeaveTheOutputRight() throws Exception {
    FieldOrder wrong = FieldOrder.of(TEXT, INT, LONG).ascending(0).ascending(2);
    KeyOrders.register(job.getConfiguration(), Visit.class, wrong);
    sortsVisits(PowersortCounter.COLLECTOR_TASKS);
    assertThat(job.getCounters().findCounter(PowersortCounter.EXACT_ORDER_TASKS).getValue())
        .isZero();
  }

  @Test
  void aPrefix() throws Exception {
    job.setSortComparatorClass(NewestFirst.class);
    KeyPrefix.register(job.getConfiguration(), NewestFirst.class, ByUser.class);
    job.setMapperClass(ToLongs.class);
    job.setOutputKeyClass(LongWritable.class);
    Random random = new Random(1);
    List<Long> keys =
        Stream.generate(() -> (long) random.nextInt(-50, 50) << 32 | random.nextInt(1_000))
            .limit(5_000)
            .toList();
    Comparator<Long> byUser = Comparator.comparing(key -> key >> 32);
    sorts(
        keys, byUser.thenComparing(Comparator.reverseOrder()), PowersortCounter.PREFIX_ORDER_TASKS);
  }

  private void sortsVisits(PowersortCounter kind) throws Exception {
    job.setMapperClass(ToVisits.class);
    job.setOutputKeyClass(Visit.class);
    Random random = new Random(1);
    List<Visit> visits =
        Stream.generate(
                () ->
                    Visit.of(
                        "\u00e9"
                            + random.nextInt(50)
                            + " "
                            + random.nextInt()
                            + " "
                            + random.nextInt(-40, 40)))
            .limit(5_000)
            .toList();
    sorts(visits, Comparator.naturalOrder(), kind);
  }

  private <T> void sorts(List<T> keys, Comparator<T> order, PowersortCounter kind)
      throws Exception {
    Path input = directory.resolve("input");
    Path output = directory.resolve("output");
    Files.write(input, keys.stream().map(Object::toString).toList());
    job.setOutputValueClass(NullWritable.class);
    FileInputFormat.addInputPath(job, new org.apache.hadoop.fs.Path(input.toUri()));
    FileOutputFormat.setOutputPath(job, new org.apache.hadoop.fs.Path(output.toUri()));

    assertThat(job.waitForCompletion(false)).isTrue();

    assertThat(Files.readAllLines(output.resolve("part-r-00000")))
        .isEqualTo(keys.stream().sorted(order).map(Object::toString).toList());
    assertThat(job.getCounters().findCounter(kind).getValue()).isOne();
  }

  static final class Visit implements WritableComparable<Visit> {
    private final Text user = new Text();
    private int page;
    private long time;

    static Visit of(String line) {
      String[] words = line.split(" ");
      Visit visit = new Visit();
      visit.user.set(words[0]);
      visit.page = Integer.parseInt(words[1]);
      visit.time = Long.parseLong(words[2]);
      return visit;
    }

    @Override
    public void write(DataOutput out) throws IOException {
      user.write(out);
      out.writeInt(page);
      out.writeLong(time);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      user.readFields(in);
      page = in.readInt();
      time = in.readLong();
    }

    @Override
    public int compareTo(Visit other) {
      int byUser = user.compareTo(other.user);
      return byUser != 0 ? byUser : Long.compare(other.time, time);
    }

    @Override
    public String toString() {
      return user + " " + page + " " + time;
    }
  }

  /** For keys that start with an int, which the comparator looks at first. */
  static final class ByUser implements KeyPrefix {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return (long) WritableComparator.readInt(bytes, from) << Integer.SIZE;
    }
  }

  /** Reads a long as a user and a time. */
  static final class NewestFirst extends LongWritable.Comparator {
    @Override
    public int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
      int byUser = Integer.compare(readInt(left, leftFrom), readInt(right, rightFrom));
      return byUser != 0
          ? byUser
          : Long.compare(readLong(right, rightFrom), readLong(left, leftFrom));
    }
  }

  static final class ToVisits extends Mapper<LongWritable, Text, Visit, NullWritable> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      context.write(Visit.of(line.toString()), NullWritable.get());
    }
  }

  static final class ToLongs extends Mapper<LongWritable, Text, LongWritable, NullWritable> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      context.write(new LongWritable(Long.parseLong(line.toString())), NullWritable.get());
    }
  }
}
