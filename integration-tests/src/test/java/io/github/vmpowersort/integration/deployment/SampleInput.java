package io.github.vmpowersort.integration.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.lib.partition.HashPartitioner;

/**
 * Text files of {@code key<TAB>number} lines with many equal keys, and what jobs must make of them.
 */
final class SampleInput {
  static final int FILES = 3;

  private final FileSystem files;
  private final Path directory;
  private final List<String> lines = new ArrayList<>();

  /** Each file is shorter than the last, so that Hadoop numbers the maps in the files' order. */
  SampleInput(FileSystem files, Path directory) throws IOException {
    this.files = files;
    this.directory = files.makeQualified(directory);
    Random random = new Random(1);
    for (int file = 0; file < FILES; file++) {
      try (OutputStream out = files.create(new Path(input(), "file" + file))) {
        for (int count = 30_000 - 10_000 * file; count > 0; count--) {
          String line = "key" + random.nextInt(500) + "\t" + lines.size() + "-".repeat(100);
          lines.add(line);
          out.write((line + "\n").getBytes(UTF_8));
        }
      }
    }
  }

  String input() {
    return path("in");
  }

  String path(String name) {
    return new Path(directory, name).toString();
  }

  /** Equal keys must be in the order of the input. */
  void assertUserJobOutput(String output, int reducers) throws IOException {
    HashPartitioner<Text, Text> partitioner = new HashPartitioner<>();
    Comparator<String> order =
        Comparator.<String>comparingInt(
                line -> partitioner.getPartition(new Text(key(line)), null, reducers))
            .thenComparing(SampleInput::key, Comparator.reverseOrder());
    assertLines(read(output), lines.stream().sorted(order).toList());
  }

  /** For the first file alone, since stock's shuffle would reorder several maps' equal keys. */
  void assertUserJobOutputOfFirstFile(String output) throws IOException {
    assertLines(
        read(output),
        lines.stream()
            .limit(30_000)
            .sorted(Comparator.comparing(SampleInput::key).reversed())
            .toList());
  }

  void assertSortOutput(String output) throws IOException {
    assertLines(read(output), lines.stream().sorted().toList());
  }

  void assertWordCountOutput(String output) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    lines.forEach(
        line -> Stream.of(line.split("\t")).forEach(word -> counts.merge(word, 1, Integer::sum)));
    assertLines(
        read(output),
        counts.entrySet().stream().map(entry -> entry.getKey() + "\t" + entry.getValue()).toList());
  }

  private static String key(String line) {
    return line.substring(0, line.indexOf('\t'));
  }

  private List<String> read(String output) throws IOException {
    List<String> read = new ArrayList<>();
    for (FileStatus part : files.globStatus(new Path(output, "part-*"))) {
      try (InputStream in = files.open(part.getPath())) {
        new String(in.readAllBytes(), UTF_8).lines().forEach(read::add);
      }
    }
    return read;
  }

  private static void assertLines(List<String> actual, List<String> expected) {
    assertThat(actual.size()).as("number of lines").isEqualTo(expected.size());
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i)).as("line %d", i).isEqualTo(expected.get(i));
    }
  }
}
