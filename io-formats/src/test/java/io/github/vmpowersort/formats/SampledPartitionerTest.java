package io.github.vmpowersort.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.map.InverseMapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampledPartitionerTest {
  private final Random random = new Random(1);

  @TempDir Path directory;

  private static List<String> keys(int count, IntFunction<String> key) {
    return IntStream.range(0, count).mapToObj(key).toList();
  }

  private Job job(List<String> keys, int reducers) throws IOException {
    Job job = Inputs.job(1 << 20, Files.write(directory.resolve("keys"), keys));
    job.setInputFormatClass(OrderedTextInputFormat.class);
    job.setMapperClass(InverseMapper.class);
    job.setMapOutputKeyClass(Text.class);
    job.setNumReduceTasks(reducers);
    return job;
  }

  /** Returns how many keys each reducer gets, having checked that the order is total. */
  private int[] partitionSizes(List<String> keys, int reducers) throws Exception {
    Job job = job(keys, reducers);
    SampledPartitioner.configure(job);
    SampledPartitioner<Object> partitioner = new SampledPartitioner<>();
    partitioner.setConf(job.getConfiguration());
    int[] sizes = new int[reducers];
    List<Integer> partitions = new ArrayList<>();
    for (String key : keys.stream().sorted().toList()) {
      int partition = partitioner.getPartition(new Text(key), key, reducers);
      partitions.add(partition);
      sizes[partition]++;
    }
    assertThat(partitions).isSorted();
    return sizes;
  }

  @Test
  void balancesRandomKeysTheSameWayEachTime() throws Exception {
    List<String> keys = keys(50_000, i -> "https://example.org/" + random.nextInt());
    int[] sizes = partitionSizes(keys, 10);
    assertThat(Arrays.stream(sizes)).allMatch(size -> size > 4_000 && size < 6_000);
    assertThat(partitionSizes(keys, 10)).isEqualTo(sizes);
  }

  @Test
  void balancesSortedKeys() throws Exception {
    int[] sizes = partitionSizes(keys(50_000, i -> Integer.toString(100_000 + i)), 5);
    assertThat(Arrays.stream(sizes)).allMatch(size -> size > 9_000 && size < 11_000);
  }

  @Test
  void sharesOutWhatAFrequentKeyLeaves() throws Exception {
    int[] sizes = partitionSizes(keys(50_000, i -> i % 10 > 1 ? "" : "k" + random.nextInt()), 5);
    assertThat(sizes[0]).isEqualTo(40_000);
    assertThat(Arrays.stream(sizes).skip(1)).allMatch(size -> size > 1_500 && size < 3_500);
  }

  @Test
  void sharesOutWhatComesBeforeAFrequentKey() throws Exception {
    int[] sizes = partitionSizes(keys(50_000, i -> i % 10 > 1 ? "z" : "k" + random.nextInt()), 5);
    assertThat(Arrays.stream(sizes).max()).hasValue(40_000);
  }

  @Test
  void leavesReducersEmptyWhenKeysAreFew() throws Exception {
    assertThat(partitionSizes(keys(900, i -> "k".repeat(i % 3)), 6))
        .containsExactly(300, 300, 300, 0, 0, 0);
    assertThat(partitionSizes(List.of(), 3)).containsExactly(0, 0, 0);
  }

  @Test
  void refusesKeysThatAreNotInByteOrder() throws Exception {
    Job job = job(List.of(), 2);
    job.setMapOutputKeyClass(LongWritable.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledPartitioner.configure(job))
        .withMessageContaining("LongWritable");
  }
}
