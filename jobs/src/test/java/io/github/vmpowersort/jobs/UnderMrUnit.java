package io.github.vmpowersort.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.LineEnds;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.jobs.cli.PathArguments;
import io.github.vmpowersort.jobs.records.BlockReducer;
import io.github.vmpowersort.jobs.records.OutputBlock;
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
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.jupiter.api.io.TempDir;

/** Runs a mapper and a reducer under MRUnit, where reducers get deserialized records. */
public abstract class UnderMrUnit {
  @TempDir Path directory;

  @SuppressWarnings("unchecked") // A copying reducer takes any Writable as its value.
  protected static <I, V>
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

  protected org.apache.hadoop.fs.Path file(String content) throws IOException {
    return PathArguments.parse(Files.writeString(directory.resolve("in"), content).toString());
  }

  protected RecordBatch lines(String content) throws IOException {
    try (LineBatchReader reader = new LineBatchReader(LineEnds.ANY)) {
      reader.open(new FileSplit(file(content), 0, content.length(), null), new Configuration());
      assertThat(reader.nextKeyValue()).isTrue();
      return reader.getCurrentValue();
    }
  }

  protected static <I> String run(
      PowersortMapReduceDriver<NullWritable, I, Text, ?, NullWritable, OutputBlock> driver, I input)
      throws IOException {
    driver.addInput(NullWritable.get(), input);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    for (Pair<NullWritable, OutputBlock> block : driver.run()) {
      block.getSecond().drainTo(output);
    }
    return output.toString(UTF_8);
  }

  /** MRUnit copies all inputs and outputs by serializing them, which a job never does to these. */
  public static final class ByReference implements Serialization<Object> {
    private static final List<Object> OBJECTS = new CopyOnWriteArrayList<>();

    @Override
    public boolean accept(Class<?> type) {
      return type.getName().startsWith("io.github.vmpowersort.");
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
