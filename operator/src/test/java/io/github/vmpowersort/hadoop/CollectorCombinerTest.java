package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapReduceBase;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.MarkableIterator;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;

/** Combiners under the collector, against a plain fold and against Hadoop's own buffer. */
class CollectorCombinerTest {
  /** Joining is associative but not commutative, so the result shows the order of the values. */
  static final class Joining extends Reducer<Writable, Text, Writable, Text> {
    @Override
    protected void reduce(Writable key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      context.write(key, join(values.iterator()));
    }
  }

  static final class OldJoining extends MapReduceBase
      implements org.apache.hadoop.mapred.Reducer<Writable, Text, Writable, Text> {
    @Override
    public void reduce(
        Writable key, Iterator<Text> values, OutputCollector<Writable, Text> out, Reporter reporter)
        throws IOException {
      out.collect(key, join(values));
    }
  }

  /** Keeps the first value, so that the data shrinks. */
  static final class FirstOnly extends Reducer<Writable, Text, Writable, Text> {
    @Override
    protected void reduce(Writable key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      context.write(key, values.iterator().next());
    }
  }

  static final class ReadingTwice extends Reducer<Writable, Text, Writable, Text> {
    @Override
    protected void reduce(Writable key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      MarkableIterator<Text> marked = new MarkableIterator<>(values.iterator());
      marked.mark();
      context.write(key, join(marked));
      marked.reset();
      marked.next();
      if (marked.hasNext()) {
        marked.next();
        marked.mark();
        context.write(key, join(marked));
        marked.reset();
        context.write(key, join(marked));
      }
    }
  }

  // A subclass might order otherwise, so the collector has to guess.
  static final class OwnTextOrder extends Text.Comparator {}

  static final class OwnLongOrder extends LongWritable.Comparator {}

  private static Text join(Iterator<Text> values) {
    Text joined = new Text();
    values.forEachRemaining(value -> joined.append(value.getBytes(), 0, value.getLength()));
    return joined;
  }

  @Property(tries = 50, seed = "20260103", shrinking = ShrinkingMode.OFF)
  void valuesReachTheCombinerInEmitOrder(
      @ForAll InputShape shape, @ForAll boolean oldApi, @ForAll boolean textKeys, @ForAll long seed)
      throws Exception {
    Random random = new Random(seed);
    KeyKind kind = textKeys ? KeyKind.TEXT_WITH_SHARED_START : KeyKind.DENSE_LONG;
    try (MapRig rig = new MapRig(kind.keyClass, Text.class, 3)) {
      if (oldApi) {
        rig.job.setCombinerClass(OldJoining.class);
      } else {
        useCombiner(rig, Joining.class);
      }
      rig.job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, random.nextInt(5));
      if (seed % 2 == 0) {
        rig.job.setOutputKeyComparatorClass(textKeys ? OwnTextOrder.class : OwnLongOrder.class);
      }
      rig.start();
      int[] ranks = shape.ranks(random.nextInt(60_000), random);
      for (int i = 0; i < ranks.length; i++) {
        rig.emit(kind.key(ranks[i], 20), new Text(i + ","), ranks[i] % 3);
      }

      assertThat(joinedByKey(rig.finish()).equals(joinedByKey(rig.stablySorted()))).isTrue();
      assertThat(rig.counter(TaskCounter.COMBINE_INPUT_RECORDS))
          .isGreaterThanOrEqualTo(ranks.length);
    }
  }

  /** Each stretch of equal keys, followed by its values joined. */
  private static String joinedByKey(List<MapRig.Row> rows) {
    StringBuilder joined = new StringBuilder();
    byte[] key = null;
    for (MapRig.Row row : rows) {
      if (!Arrays.equals(key, row.key())) {
        key = row.key();
        joined.append('\n').append(Arrays.toString(key));
      }
      for (int i = WritableUtils.decodeVIntSize(row.value()[0]); i < row.value().length; i++) {
        joined.append((char) row.value()[i]);
      }
    }
    return joined.toString();
  }

  @Test
  void aLargeCombinedRecordTakesThePlaceOfIdlePages() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, Text.class, 1)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, 12);
      useCombiner(rig, Joining.class).start();
      for (int i = 0; i < 4200; i++) {
        rig.emit(new IntWritable(i % 6 == 0 ? i : 0), new Text(new byte[1024]), 0);
      }

      assertThat(rig.finish().get(0).value().length).isGreaterThan(3500 << 10);
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(12 << 20);
    }
  }

  /** Stock would spill these twice, and so combine each once. */
  @Test
  void recordsOfHalfAPageAndOfAPagePassTheCombinerOnce() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, Text.class, 1)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, 16);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.95f);
      useCombiner(rig, Reducer.class).start();
      Random random = new Random(1);
      int records = 6 * 95;
      for (int i = 0; i < records; i++) {
        Text value = new Text(i + " ".repeat(i % 95 < 63 ? 32_700 : 65_000));
        rig.emit(new IntWritable(random.nextInt()), value, 0);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isPositive();
      assertThat(rig.counter(TaskCounter.COMBINE_INPUT_RECORDS)).isEqualTo(records);
    }
  }

  @Test
  void aCombinerThatShrinksTheDataAvoidsSpills() throws Exception {
    try (MapRig rig = new MapRig(Text.class, Text.class, 4)) {
      rig.job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 2);
      useCombiner(rig, FirstOnly.class).start();
      for (int i = 0; i < 400_000; i++) {
        rig.emit(new Text("word" + i % 1000), new Text("at " + i), i % 4);
      }

      assertThat(rig.finish())
          .hasSize(1000)
          .contains(MapRig.Row.of(3, new Text("word999"), new Text("at 999")));
      assertThat(rig.counter(PowersortCounter.SPILLS)).isZero();
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isEqualTo(1000);
    }
  }

  @Test
  void marksAndCountersAreAsInHadoop() throws Exception {
    List<List<Object>> results = new ArrayList<>();
    for (MapOutputCollector<Writable, Writable> collector :
        List.<MapOutputCollector<Writable, Writable>>of(
            new MapTask.MapOutputBuffer<>(), new PowersortCollector<>())) {
      try (MapRig rig = new MapRig(IntWritable.class, Text.class, 1)) {
        useCombiner(rig, ReadingTwice.class).start(collector);
        for (int key = 1; key < 6; key++) {
          for (int i = 0; i < key; i++) {
            rig.emit(new IntWritable(key), new Text("v" + key), 0);
          }
        }
        results.add(
            List.of(
                rig.finish(),
                rig.counter(TaskCounter.COMBINE_INPUT_RECORDS),
                rig.counter(TaskCounter.COMBINE_OUTPUT_RECORDS),
                rig.counter(TaskCounter.MAP_OUTPUT_BYTES),
                rig.counter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES),
                rig.counter(TaskCounter.SPILLED_RECORDS)));
      }
    }

    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  private static MapRig useCombiner(MapRig rig, Class<?> combiner) {
    rig.job.setClass(MRJobConfig.COMBINE_CLASS_ATTR, combiner, Reducer.class);
    return rig;
  }
}
