package io.github.vmpowersort.mrunit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.JavaSerialization;
import org.apache.hadoop.io.serializer.JavaSerializationComparator;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowersortMapReduceDriverTest {
  private final PowersortMapReduceDriver<Text, Text, Text, Text, Text, Text> driver =
      PowersortMapReduceDriver.newMapReduceDriver(new Mapper<>(), new JoinPages());

  @ParameterizedTest
  @CsvSource({"0,false,false", "200,false,false", "200,true,false", "200,true,true"})
  void valuesArriveInEmitOrder(int spillBytes, boolean combine, boolean compress)
      throws IOException {
    if (spillBytes > 0) {
      driver.withSpillsEvery(spillBytes);
    }
    if (combine) {
      driver.withCombiner(new JoinPages());
    }
    driver.getConfiguration().setBoolean(MRJobConfig.MAP_OUTPUT_COMPRESS, compress);
    Map<String, String> expected = new TreeMap<>();
    Random random = new Random(1);
    for (int record = 0; record < 200; record++) {
      String key = "key" + random.nextInt(12);
      driver.addInput(pair(key, "v" + record));
      expected.merge(key, "v" + record, (earlier, later) -> earlier + " " + later);
    }
    expected.forEach((key, values) -> driver.addOutput(pair(key, values)));

    driver.runTest();

    assertThat(collectorCount(PowersortCounter.COLLECTOR_TASKS)).isEqualTo(1);
    assertThat(collectorCount(TaskCounter.MAP_OUTPUT_RECORDS)).isEqualTo(200);
    assertThat(collectorCount(PowersortCounter.SPILLS) > 1).isEqualTo(spillBytes > 0);
    assertThat(collectorCount(TaskCounter.COMBINE_INPUT_RECORDS) > 0).isEqualTo(combine);
  }

  @Test
  void comparatorsWorkOnBytesAsInAJob() throws IOException {
    driver
        .withKeyOrderComparator(new Descending())
        .withKeyGroupingComparator(new ByFirstLetter())
        .withAll(List.of(pair("a1", "w"), pair("b1", "x"), pair("a2", "y"), pair("b2", "z")))
        .withAllOutput(List.of(pair("b1", "z x"), pair("a1", "y w")))
        .runTest();
  }

  @Test
  void keysAreGroupedByTheOrderComparatorUnlessToldOtherwise() throws IOException {
    driver
        .withKeyOrderComparator(new ByFirstLetter())
        .withAll(List.of(pair("a2", "x"), pair("b1", "y"), pair("a1", "z")))
        .withAllOutput(List.of(pair("a1", "x z"), pair("b1", "y")))
        .runTest();
  }

  @Test
  void strictCheckingSeesTheCombinersCountersAndNotTheCollectors() throws IOException {
    Reducer<Text, Text, Text, Text> counting =
        new JoinPages() {
          @Override
          protected void reduce(Text key, Iterable<Text> values, Context context)
              throws IOException, InterruptedException {
            context.getCounter("mine", "keys").increment(1);
            super.reduce(key, values, context);
          }
        };
    driver
        .withCombiner(counting)
        .withAll(List.of(pair("a", "x"), pair("a", "y")))
        .withOutput(pair("a", "x y"))
        .withCounter("mine", "keys", 1)
        .withStrictCounterChecking()
        .runTest();
  }

  @Test
  void aCombinersFailureIsTheRunsFailure() {
    IOException failure = new IOException("no");
    driver
        .withCombiner(
            new Reducer<>() {
              @Override
              protected void reduce(Text key, Iterable<Text> values, Context context)
                  throws IOException {
                throw failure;
              }
            })
        .withAll(List.of(pair("a", "x"), pair("a", "y")));

    assertThatThrownBy(driver::run)
        .isInstanceOf(IOException.class)
        .satisfiesAnyOf(
            thrown -> assertThat(thrown).isSameAs(failure),
            thrown -> assertThat(thrown).rootCause().isSameAs(failure));
  }

  @Test
  void aWrongExpectationFails() {
    driver.withAll(List.of(pair("a", "x"), pair("a", "y"))).withOutput(pair("a", "y x"));

    assertThatThrownBy(driver::runTest).isInstanceOf(AssertionError.class);
  }

  @Test
  void aMapperMayEmitNothing() throws IOException {
    driver.setMapper(
        new Mapper<>() {
          @Override
          protected void map(Text key, Text value, Context context) {}
        });

    assertThat(driver.withInput(pair("a", "x")).run()).isEmpty();
  }

  @Test
  void aKeyClassThatContradictsTheConfigurationIsRefused() {
    driver.getConfiguration().set(MRJobConfig.MAP_OUTPUT_KEY_CLASS, LongWritable.class.getName());

    assertThatThrownBy(driver.withInput(pair("a", "x"))::run)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("Type mismatch in key from map");
  }

  @Test
  void otherSerializationsWork() throws IOException {
    var strings =
        new PowersortMapReduceDriver<String, Long, String, Long, String, Long>(
            new Mapper<>(), new Reducer<>());
    strings.getConfiguration().set("io.serializations", JavaSerialization.class.getName());
    List<Pair<String, Long>> records =
        new ArrayList<>(List.of(new Pair<>("b", 2L), new Pair<>("a", 9L), new Pair<>("b", 1L)));
    strings.withKeyOrderComparator(new JavaSerializationComparator<String>()).withAll(records);

    assertThat(strings.run()).containsExactly(records.get(1), records.get(0), records.get(2));
  }

  @Test
  void aSpillSizeOutOfRangeIsRefused() {
    assertThatThrownBy(() -> driver.withSpillsEvery(0)).hasMessageContaining("1 to 1048576");
  }

  private long collectorCount(Enum<?> counter) {
    return driver.getCollectorCounters().findCounter(counter).getValue();
  }

  private static Pair<Text, Text> pair(String key, String value) {
    return new Pair<>(new Text(key), new Text(value));
  }

  static final class Descending extends Text.Comparator {
    @Override
    public int compare(byte[] a, int aFrom, int aLength, byte[] b, int bFrom, int bLength) {
      return super.compare(b, bFrom, bLength, a, aFrom, aLength);
    }
  }

  static final class ByFirstLetter extends Text.Comparator {
    @Override
    public int compare(byte[] a, int aFrom, int aLength, byte[] b, int bFrom, int bLength) {
      return Byte.compare(a[aFrom + 1], b[bFrom + 1]);
    }
  }

  static class JoinPages extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text user, Iterable<Text> pages, Context context)
        throws IOException, InterruptedException {
      StringJoiner path = new StringJoiner(" ");
      pages.forEach(page -> path.add(page.toString()));
      context.write(user, new Text(path.toString()));
    }
  }
}
