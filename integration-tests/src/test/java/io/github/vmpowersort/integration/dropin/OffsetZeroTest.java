package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.JoiningCombiner;
import io.github.vmpowersort.integration.harness.LocalJob;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Stored;
import java.io.DataInput;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Code that ignores the offset of a key or value works wherever stock's offset is 0. */
class OffsetZeroTest {
  private static final int GROUPS = 5;

  private final JobConf job = Jobs.small(1);

  @Test
  void aReducersGroupingComparator() throws Exception {
    job.setOutputValueGroupingComparator(GroupingFromZero.class);
    List<List<Emitted>> maps = maps(Text::new, Text::new);
    for (Engine engine : List.of(Engine.STOCK, Engine.SHUFFLE, Engine.COLLECTOR_AND_SHUFFLE)) {
      assertThat(LocalJob.run(engine, Api.NEW, job, maps).counter(TaskCounter.REDUCE_INPUT_GROUPS))
          .as("groups on %s", engine)
          .isEqualTo(GROUPS);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aReducersDeserializers(Api api) throws Exception {
    job.setMapOutputKeyClass(TextFromZero.class);
    job.setMapOutputValueClass(TextFromZero.class);
    job.setOutputKeyComparatorClass(Text.Comparator.class);
    List<List<Emitted>> maps = maps(TextFromZero::new, TextFromZero::new);

    List<Stored> stock = LocalJob.run(Engine.STOCK, api, job, maps).records();

    assertThat(stock).hasSize(300).doesNotHaveDuplicates();
    assertThat(LocalJob.run(Engine.COLLECTOR_AND_SHUFFLE, api, job, maps).records())
        .isEqualTo(stock);
  }

  /** Stock copies each key to offset 0 before a combiner of the new API reads it. */
  @Test
  void aCombinersKeyDeserializer() throws Exception {
    JoiningCombiner.use(Api.NEW, job);
    job.setMapOutputKeyClass(TextFromZero.class);
    job.setOutputKeyComparatorClass(Text.Comparator.class);
    List<Emitted> records = records(0, TextFromZero::new, Text::new);

    assertThat(MapAttempt.outputOf(Engine.COLLECTOR, job, records))
        .hasSameSizeAs(records)
        .isEqualTo(MapAttempt.outputOf(Engine.STOCK, job, records));
  }

  /**
   * Stock shows a combiner the rest at offset 0 only in its last merge, which ours does not mirror.
   * So the oracle is stock with code that heeds offsets.
   */
  @ParameterizedTest
  @EnumSource
  void aCombinersOtherCode(Api api) throws Exception {
    JobConf heeding = new JobConf(job);
    for (JobConf each : List.of(job, heeding)) {
      each.set(
          api == Api.OLD ? "mapred.combiner.class" : "mapreduce.job.combine.class",
          FirstOfGroup.class.getName());
    }
    heeding.setCombinerKeyGroupingComparator(Grouping.class);
    job.setCombinerKeyGroupingComparator(GroupingFromZero.class);
    job.setOutputKeyComparatorClass(Text.Comparator.class);
    job.setMapOutputKeyClass(TextFromZero.class);
    job.setMapOutputValueClass(TextFromZero.class);

    assertThat(
            MapAttempt.outputOf(
                Engine.COLLECTOR, job, records(0, TextFromZero::new, TextFromZero::new)))
        .hasSize(GROUPS)
        .isEqualTo(MapAttempt.outputOf(Engine.STOCK, heeding, records(0, Text::new, Text::new)));
  }

  /** This is why a sort comparator is given keys where they lie: no working job has such a one. */
  @Test
  void stockDoesNotSortWithSuchAComparator() throws Exception {
    List<Emitted> records = records(0, Text::new, Text::new);
    List<Stored> sorted = MapAttempt.outputOf(Engine.STOCK, job, records);
    job.setOutputKeyComparatorClass(OrderFromZero.class);

    assertThat(MapAttempt.outputOf(Engine.STOCK, job, records))
        .containsExactlyInAnyOrderElementsOf(sorted)
        .isNotEqualTo(sorted);
  }

  private static List<List<Emitted>> maps(
      Function<String, Text> keys, Function<String, Text> values) {
    return IntStream.range(0, 3).mapToObj(map -> records(map, keys, values)).toList();
  }

  /** Each key is a group's name and then four digits of its own. */
  private static List<Emitted> records(
      int map, Function<String, Text> keys, Function<String, Text> values) {
    return IntStream.range(1000 + 100 * map, 1100 + 100 * map)
        .mapToObj(i -> new Emitted(keys.apply("group" + i % GROUPS + i), values.apply("v" + i), 0))
        .toList();
  }

  static class Grouping extends Text.Comparator {
    @Override
    public int compare(byte[] b1, int s1, int l1, byte[] b2, int s2, int l2) {
      return compareBytes(b1, s1, l1 - 4, b2, s2, l2 - 4);
    }

    @Override
    public int compare(Object left, Object right) {
      return left.toString().substring(0, 6).compareTo(right.toString().substring(0, 6));
    }
  }

  static final class GroupingFromZero extends Grouping {
    @Override
    public int compare(byte[] b1, int s1, int l1, byte[] b2, int s2, int l2) {
      return super.compare(b1, 0, l1, b2, 0, l2);
    }
  }

  static final class OrderFromZero extends Text.Comparator {
    @Override
    public int compare(byte[] b1, int s1, int l1, byte[] b2, int s2, int l2) {
      return compareBytes(b1, 0, l1, b2, 0, l2);
    }
  }

  /** Takes the whole buffer for its own, as a wrapper of a message without a length does. */
  static final class TextFromZero extends Text {
    TextFromZero() {}

    TextFromZero(String text) {
      super(text);
    }

    @Override
    public void readFields(DataInput in) {
      DataInputBuffer buffer = (DataInputBuffer) in;
      set(buffer.getData(), 1, buffer.getLength() - 1);
    }
  }

  static final class FirstOfGroup
      extends org.apache.hadoop.mapreduce.Reducer<Text, Text, Text, Text>
      implements org.apache.hadoop.mapred.Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text key, Iterable<Text> values, Context context)
        throws IOException, InterruptedException {
      context.write(key, values.iterator().next());
    }

    @Override
    public void reduce(
        Text key, Iterator<Text> values, OutputCollector<Text, Text> output, Reporter reporter)
        throws IOException {
      output.collect(key, values.next());
    }

    @Override
    public void configure(JobConf settings) {}

    @Override
    public void close() {}
  }
}
