package io.github.vmpowersort.hadoop.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Entry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large keys in a small heap, in JVMs of their own. Each case has more bytes of them than heap. */
class ShuffleHeapTest {
  /** Where in its map's output the large key lies. */
  enum Position {
    FIRST("a"),
    MIDDLE("m"),
    LAST("z");

    final String start;

    Position(String start) {
      this.start = start;
    }
  }

  /** How the outputs get to the last merge. */
  enum Way {
    IN_PLACE,
    COPIED,
    /** Copied, and as many kept in memory as its budget allows. */
    KEPT
  }

  @TempDir Path folder;

  /** G1 gives each of these keys a region of 1 MB. */
  @ParameterizedTest
  @CsvSource({"IN_PLACE, MIDDLE", "KEPT, LAST"})
  void mergesNarrowToFit(Way way, Position position) throws Exception {
    assertReduces("G1", 128, 180, 540_000, way, position);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "G1, 200, 300, 1048576, IN_PLACE, FIRST",
    "G1, 200, 300, 1048576, COPIED, FIRST",
    "Parallel, 200, 300, 1048576, COPIED, MIDDLE",
    "Serial, 200, 300, 1048576, IN_PLACE, LAST",
    "G1, 820, 64, 14680064, COPIED, FIRST"
  })
  void mergesNarrowToFitAtFullSize(
      String collector, int heapMegabytes, int maps, int keyBytes, Way way, Position position)
      throws Exception {
    assertReduces(collector, heapMegabytes, maps, keyBytes, way, position);
  }

  private void assertReduces(
      String collector, int heapMegabytes, int maps, int keyBytes, Way way, Position position)
      throws Exception {
    Path output = folder.resolve("output");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-Xmx" + heapMegabytes + "m",
                "-XX:+Use" + collector + "GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                "" + maps,
                "" + keyBytes,
                way.name(),
                position.name())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(5, TimeUnit.MINUTES)).as("ended in time").isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    assertThat(jvm.exitValue()).as(Files.readString(output)).isZero();
  }

  /** The child's side. Large keys fall as map numbers rise, and all maps share two small ones. */
  public static void main(String[] arguments) throws Exception {
    int maps = Integer.parseInt(arguments[0]);
    int keyBytes = Integer.parseInt(arguments[1]);
    Way way = Way.valueOf(arguments[2]);
    String start = Position.valueOf(arguments[3]).start;
    List<List<Entry>> abridged = new ArrayList<>();
    try (ShuffleRig rig = new ShuffleRig(Runtime.getRuntime().maxMemory(), true)) {
      rig.job.unset(MRJobConfig.SHUFFLE_INPUT_BUFFER_PERCENT);
      rig.job.setFloat(MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, way == Way.KEPT ? 1 : 0);
      rig.job.setNumMapTasks(maps);
      rig.inPlace = way == Way.IN_PLACE;
      rig.start();
      for (int map = 0; map < maps; map++) {
        String name = start + (9_999 - map);
        abridged.add(output(map, name));
        rig.fetch(map, output(map, name + "_".repeat(keyBytes - name.length())));
      }
      List<Entry> input = new ArrayList<>();
      Text key = new Text();
      for (RawKeyValueIterator records = rig.finishFetching(); records.next(); ) {
        key.readFields(records.getKey());
        assertThat(key.getLength()).isIn(1, keyBytes);
        String name = Text.decode(key.getBytes(), 0, Math.min(5, key.getLength()));
        input.add(new Entry(name, Text.readString(records.getValue())));
      }
      assertThat(input).isEqualTo(ShuffleRig.stableSort(abridged));
    }
  }

  private static List<Entry> output(int map, String largeKey) {
    return List.of(new Entry("f", "" + map), new Entry(largeKey, ""), new Entry("s", "" + map));
  }
}
