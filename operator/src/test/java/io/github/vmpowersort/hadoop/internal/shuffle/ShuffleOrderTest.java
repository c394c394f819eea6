package io.github.vmpowersort.hadoop.internal.shuffle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Entry;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapReduceBase;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reducer;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.task.reduce.MapOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The reducer's input against a plain stable sort, however the outputs arrive. */
@Timeout(300)
class ShuffleOrderTest {
  enum Arrival {
    IN_ORDER,
    REVERSED,
    /** No output has a neighbour until half of them have come. */
    EVENS_FIRST,
    FIRST_LAST,
    RANDOM;

    List<Integer> of(int maps, Random random) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, maps).boxed().toList());
      switch (this) {
        case REVERSED -> Collections.reverse(order);
        case EVENS_FIRST -> order.sort(Comparator.comparing(map -> map % 2));
        case FIRST_LAST -> Collections.rotate(order, -1);
        case RANDOM -> Collections.shuffle(order, random);
        default -> {}
      }
      return order;
    }
  }

  @Property(tries = 80, seed = "5", shrinking = ShrinkingMode.OFF)
  void equalKeysComeByMapThenInEmitOrder(@ForAll long seed, @ForAll Arrival arrival)
      throws Exception {
    checkOrder(seed, arrival, false);
    checkOrder(seed, arrival, true);
  }

  private static void checkOrder(long seed, Arrival arrival, boolean plainDisk) throws Exception {
    Random random = new Random(seed + arrival.ordinal());
    try (ShuffleRig rig =
        new ShuffleRig(pick(random, 0, 3_000, 20_000, 200_000, 50_000_000), plainDisk)) {
      boolean combines = configureAtRandom(rig.job, random);
      rig.start();
      List<List<Entry>> maps = emit(random.nextInt(40), pick(random, 3, 40, 300), random);
      List<Integer> order = arrival.of(maps.size(), random);
      if (order.size() > 2 && random.nextInt(4) == 0) {
        maps.set(order.remove(1), List.of()); // A map that failed for good never arrives.
      }

      fetchWithMishaps(rig, maps, order, pick(random, 1, 1, 4), seed);
      List<Entry> input = rig.reduce();

      if (combines) {
        assertThat(input).isSortedAccordingTo(ShuffleRig.BY_KEY);
        assertThat(joined(input)).isEqualTo(joined(ShuffleRig.stableSort(maps)));
      } else {
        assertThat(input).isEqualTo(ShuffleRig.stableSort(maps));
      }
      assertThat(rig.reported).isEmpty();
      assertThat(rig.files()).as("files, once all is read").isEmpty();
      assertThat(rig.counter(TaskCounter.MERGED_MAP_OUTPUTS).getValue()).isEqualTo(order.size());
    }
  }

  @Test
  void theCombinerShrinksNeighboursOnTheirWayToDisk() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(2_000)) {
      rig.job.setCombinerClass(Joiner.class);
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 100; map++) {
        maps.add(List.of(new Entry("k".repeat(100), "v" + map)));
        rig.fetch(map, maps.get(map));
      }
      List<Entry> input = rig.reduce();

      assertThat(input).hasSizeLessThan(50);
      assertThat(joined(input)).isEqualTo(joined(ShuffleRig.stableSort(maps)));
      long removed =
          rig.counter(TaskCounter.COMBINE_INPUT_RECORDS).getValue()
              - rig.counter(TaskCounter.COMBINE_OUTPUT_RECORDS).getValue();
      assertThat(removed).isEqualTo(100 - input.size());
    }
  }

  /**
   * The outputs fill the memory only with what the heap adds to them, which Hadoop does not count.
   */
  @Test
  void theCombinerDoesNotRunBeforeHadoopsWould() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(2_000)) {
      rig.job.setCombinerClass(Joiner.class);
      rig.start();
      for (int map = 0; map < 100; map++) {
        rig.fetch(map, List.of(new Entry("k", "v")));
      }

      assertThat(rig.reduce()).hasSize(100);
      assertThat(rig.counter(TaskCounter.COMBINE_INPUT_RECORDS).getValue()).isZero();
    }
  }

  @Test
  void encryptionLeavesNoPlainByteOnDisk() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(2_000)) {
      rig.job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, true);
      rig.start();
      for (int map : Arrival.EVENS_FIRST.of(8, new Random(0))) {
        rig.fetch(map, List.of(new Entry("secret", "secret".repeat(map == 3 ? 5_000 : 70))));
        rig.fetch(map + 8, List.of(new Entry("secret", "secret".repeat(2_000))));
      }
      rig.finishFetching();

      assertThat(rig.files()).isNotEmpty();
      for (Path file : rig.files()) {
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("secret");
      }
    }
  }

  /** Returns whether the job has a combiner. */
  private static boolean configureAtRandom(JobConf job, Random random) {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, pick(random, 2, 2, 3, 10));
    job.setFloat(MRJobConfig.SHUFFLE_MEMORY_LIMIT_PERCENT, pick(random, 0f, .05f, .25f, .25f, 1f));
    job.setFloat(MRJobConfig.SHUFFLE_MERGE_PERCENT, pick(random, 0f, .3f, .66f, 1f, 2f));
    job.setFloat(MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, pick(random, 0f, 0f, .3f, 1f));
    job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, random.nextInt(4) == 0);
    job.setNumMapTasks(pick(random, 2, 40));
    job.setUseNewReducer(random.nextBoolean());
    if (random.nextInt(3) == 0) {
      job.setMapOutputCompressorClass(
          random.nextInt(12) == 0
              ? BZip2Codec.class
              : pick(random, DefaultCodec.class, GzipCodec.class, SnappyCodec.class));
    }
    if (random.nextInt(3) == 0) {
      job.setOutputKeyComparatorClass(UnknownComparator.class);
    }
    if (random.nextInt(4) == 0) {
      job.setCombinerClass(Joiner.class);
    }
    return job.getCombinerClass() != null;
  }

  /** Every value is unique. A few keys and values are longer than any buffer of a small rig. */
  static List<List<Entry>> emit(int mapCount, int mostRecords, Random random) {
    int keys = pick(random, 1, 5, 1_000);
    List<List<Entry>> maps = new ArrayList<>();
    for (int map = 0; map < mapCount; map++) {
      List<Entry> emitted = new ArrayList<>();
      for (int record = random.nextInt(mostRecords); record > 0; record--) {
        int key = random.nextInt(keys);
        int padding = random.nextInt(200) == 0 ? 9_000 : pick(random, 0, 0, 0, 120);
        emitted.add(
            new Entry(
                key == 1 ? "" : "x".repeat(key == 7 ? 5_000 : key % 3 * 65) + key,
                map + "." + record + "_".repeat(padding)));
      }
      maps.add(emitted);
    }
    return maps;
  }

  private static void fetchWithMishaps(
      ShuffleRig rig, List<List<Entry>> maps, List<Integer> order, int fetchers, long seed)
      throws Exception {
    Queue<Integer> waiting = new ConcurrentLinkedQueue<>(order);
    Callable<Void> fetcher =
        () -> {
          for (Integer map; (map = waiting.poll()) != null; ) {
            fetchOne(rig, map, rig.segmentOf(maps.get(map)), new Random(seed * 31 + map * 7919L));
          }
          return null;
        };
    ExecutorService threads = Executors.newFixedThreadPool(fetchers);
    try {
      for (Future<Void> result : threads.invokeAll(Collections.nCopies(fetchers, fetcher))) {
        result.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private static void fetchOne(ShuffleRig rig, int map, Segment segment, Random random)
      throws Exception {
    if (random.nextInt(6) == 0) {
      MapOutput<Text, Text> cut = rig.reserve(map, 1, segment);
      int length = random.nextInt(segment.stored().length);
      assertThatThrownBy(() -> rig.send(cut, segment, length)).isInstanceOf(IOException.class);
      cut.abort();
    }
    if (random.nextInt(6) != 0) {
      rig.fetch(map, segment);
      return;
    }
    // The map ran twice, and both outputs are under way. Only the first to be committed counts.
    Segment other = rig.segmentOf(List.of(new Entry("1", "of the other attempt")));
    MapOutput<Text, Text> loser = rig.reserve(map, 2, other);
    rig.send(loser, other, other.stored().length);
    rig.fetch(map, segment);
    if (random.nextBoolean()) {
      loser.abort();
    } else {
      loser.commit();
    }
  }

  private static Map<String, String> joined(List<Entry> entries) {
    return entries.stream()
        .collect(
            Collectors.groupingBy(
                Entry::key, Collectors.mapping(Entry::value, Collectors.joining(","))));
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A subclass gets no key prefix. */
  static final class UnknownComparator extends Text.Comparator {}

  /** Associative but not commutative: it shows any combining of outputs that are not neighbours. */
  static class Joiner extends MapReduceBase implements Reducer<Text, Text, Text, Text> {
    @Override
    public void reduce(
        Text key, Iterator<Text> values, OutputCollector<Text, Text> output, Reporter reporter)
        throws IOException {
      StringJoiner all = new StringJoiner(",");
      values.forEachRemaining(value -> all.add(value.toString()));
      output.collect(key, new Text(all.toString()));
    }
  }
}
