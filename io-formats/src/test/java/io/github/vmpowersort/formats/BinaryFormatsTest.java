package io.github.vmpowersort.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.SequenceFile.Writer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest {
  @TempDir Path directory;

  private Path sequenceFile(String name, int from, int to) throws Exception {
    Path file = directory.resolve(name);
    try (Writer writer =
        SequenceFile.createWriter(
            new Configuration(),
            Writer.file(new org.apache.hadoop.fs.Path(file.toUri())),
            Writer.keyClass(IntWritable.class),
            Writer.valueClass(Text.class),
            Writer.syncInterval(500),
            Writer.compression(SequenceFile.CompressionType.NONE))) {
      for (int i = from; i < to; i++) {
        writer.append(new IntWritable(i), new Text("value"));
      }
    }
    return file;
  }

  @Test
  void readsSequenceFilesInInputOrder() throws Exception {
    Job job = Inputs.job(7_000, sequenceFile("z", 0, 10), sequenceFile("a", 10, 40_000));
    var format = new OrderedSequenceFileInputFormat<IntWritable, Text>();
    assertThat(Inputs.maps(format, job)).hasSizeGreaterThan(5);
    assertThat(Inputs.read(format, job, (key, value) -> key.get()))
        .isEqualTo(IntStream.range(0, 40_000).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {199, 1_000, 1 << 20})
  void copiesTeraRecordsAtAnySplitSize(int splitBytes) throws Exception {
    byte[] content = new byte[100 * 1_500];
    new Random(1).nextBytes(content);
    // These would begin UTF-16 in a text file.
    content[0] = (byte) 0xFF;
    content[1] = (byte) 0xFE;
    Job job = Inputs.job(splitBytes, Files.write(directory.resolve("in"), content));
    List<List<Text>> records =
        Inputs.read(
            new TeraRecordInputFormat(),
            job,
            (key, value) -> List.of(new Text(key), new Text(value)));

    FileOutputFormat.setOutputPath(
        job, new org.apache.hadoop.fs.Path(directory.resolve("out").toUri()));
    TaskAttemptContext task = Inputs.task(job);
    TeraRecordOutputFormat format = new TeraRecordOutputFormat();
    RecordWriter<Text, Text> writer = format.getRecordWriter(task);
    for (List<Text> record : records) {
      writer.write(record.get(0), record.get(1));
    }
    assertThatThrownBy(() -> writer.write(new Text("key"), new Text()))
        .hasMessageEndingWith("not 3 and 0");
    writer.close(task);
    assertThat(Path.of(format.getDefaultWorkFile(task, "").toUri())).hasBinaryContent(content);
  }

  @Test
  void refusesAPartialTeraRecord() throws Exception {
    Path file = Files.write(directory.resolve("in"), new byte[250]);
    assertThatThrownBy(() -> new TeraRecordInputFormat().getSplits(Inputs.job(100, file)))
        .hasMessageContainingAll(file.toString(), "250");
  }
}
