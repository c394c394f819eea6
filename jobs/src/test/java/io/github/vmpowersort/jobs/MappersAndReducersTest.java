package io.github.vmpowersort.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.mrunit.PowersortMapReduceDriver;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.Serialization;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.io.serializer.WritableSerialization;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.lib.reduce.LongSumReducer;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled mappers and reducers under MRUnit, where reducers get deserialized records. */
class MappersAndReducersTest {
  @TempDir Path directory;

  @SuppressWarnings("unchecked") // A copying reducer takes any Writable as its value.
  private static <I, V>
      PowersortMapReduceDriver<NullWritable, I, Text, V, NullWritable, OutputBlock> driver(
          Mapper<NullWritable, I, Text, V> mapper, BlockReducer<? super V> reducer) {
    var driver =
        new PowersortMapReduceDriver<>(
            mapper, (Reducer<Text, V, NullWritable, OutputBlock>) reducer);
    driver
        .getConfiguration()
        .setStrings(
            "io.serializations",
            WritableSerialization.class.getName(),
            ByReference.class.getName());
    return driver.withSpillsEvery(16);
  }

  private org.apache.hadoop.fs.Path file(String content) throws IOException {
    return BundledJob.pathOf(Files.writeString(directory.resolve("in"), content).toString());
  }

  private RecordBatch lines(String content) throws IOException {
    try (LineBatchReader reader = new LineBatchReader()) {
      reader.open(new FileSplit(file(content), 0, content.length(), null), new Configuration());
      assertThat(reader.nextKeyValue()).isTrue();
      return reader.getCurrentValue();
    }
  }

  private static <I> String run(
      PowersortMapReduceDriver<NullWritable, I, Text, ?, NullWritable, OutputBlock> driver, I input)
      throws IOException {
    driver.addInput(NullWritable.get(), input);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    for (Pair<NullWritable, OutputBlock> block : driver.run()) {
      block.getSecond().drainTo(output);
    }
    return output.toString(UTF_8);
  }

  @Test
  void wordCountAddsUpAcrossSpills() throws IOException {
    var driver = driver(new WordCountMapper(), new WordCountReducer());
    driver.setCombiner(new LongSumReducer<>());
    assertThat(run(driver, lines("to be or\tnot  to be\n".repeat(6))))
        .isEqualTo("be\t12\nnot\t6\nor\t6\nto\t12\n");
    assertThat(driver.getCollectorCounters().findCounter(PowersortCounter.SPILLS).getValue())
        .isPositive();
  }

  @Test
  void sortKeepsRepeatedAndEmptyLines() throws IOException {
    var driver = driver(new SortMappers.WholeLines(), new SortReducer());
    driver.getConfiguration().set(MRJobConfig.MAP_OUTPUT_VALUE_CLASS, NullWritable.class.getName());
    assertThat(run(driver, lines("b\n\na\nb\n"))).isEqualTo("\na\nb\nb\n");
  }

  @Test
  void uniqueSortKeepsTheFirstLineOfEachKey() throws IOException {
    var driver = driver(new SortMappers.KeyedLines(), new SortReducer());
    SortPlan plan = new SortPlan(driver.getConfiguration());
    plan.setKeys(List.of("2nr"));
    plan.setUnique(true);
    assertThat(run(driver, lines("z 9\ny 10\nx 9.0\nw 010\n"))).isEqualTo("y 10\nz 9\n");
  }

  @Test
  void csvSortCarriesTheRowAsItWasWritten() throws IOException {
    var driver = driver(new SortMappers.KeyedRows(), new SortReducer());
    SortPlan plan = new SortPlan(driver.getConfiguration());
    plan.setKeys(List.of("1,1"));
    plan.setSeparator(',');
    try (CsvRows rows = new CsvRows(file("\"a\r\nb\",c\n"), ',', new Configuration())) {
      assertThat(rows.next()).isTrue();
      assertThat(run(driver, rows)).isEqualTo("\"a\r\nb\",c\n");
    }
  }

  @Test
  void teraSortOrdersByTheFirstTenBytesOnly() throws IOException {
    String low = "0".repeat(10) + "z".repeat(90);
    String first = "1".repeat(10) + "y".repeat(90);
    String second = "1".repeat(10) + "x".repeat(90);
    var driver = driver(new TeraSortMapper(), new TeraSortReducer());
    assertThat(run(driver, lines(String.join("\n", first, second, low, ""))))
        .isEqualTo(low + first + second);
  }

  /** MRUnit copies all inputs and outputs by serializing them, which a job never does to these. */
  static final class ByReference implements Serialization<Object> {
    private static final List<Object> OBJECTS = new CopyOnWriteArrayList<>();

    @Override
    public boolean accept(Class<?> type) {
      return List.of(RecordBatch.class, CsvRows.class, OutputBlock.class).contains(type);
    }

    @Override
    public Serializer<Object> getSerializer(Class<Object> type) {
      return new Handles();
    }

    @Override
    public Deserializer<Object> getDeserializer(Class<Object> type) {
      return new Handles();
    }

    private static final class Handles implements Serializer<Object>, Deserializer<Object> {
      private DataOutputStream out;
      private DataInputStream in;

      @Override
      public void open(OutputStream stream) {
        out = new DataOutputStream(stream);
      }

      @Override
      public void open(InputStream stream) {
        in = new DataInputStream(stream);
      }

      @Override
      public void serialize(Object object) throws IOException {
        OBJECTS.add(object);
        out.writeInt(OBJECTS.indexOf(object));
      }

      @Override
      public Object deserialize(Object unused) throws IOException {
        return OBJECTS.get(in.readInt());
      }

      @Override
      public void close() {}
    }
  }
}
