package io.github.vmpowersort.hadoop.internal.sorter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import io.github.vmpowersort.hadoop.PowersortSorter;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.IndexedSorter;
import org.apache.hadoop.util.Progressable;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.runtime.api.OutputContext;
import org.apache.tez.runtime.api.OutputStatisticsReporter;
import org.apache.tez.runtime.library.common.sort.impl.ExternalSorter;
import org.apache.tez.runtime.library.common.sort.impl.IFile;
import org.apache.tez.runtime.library.common.sort.impl.PipelinedSorter;
import org.apache.tez.runtime.library.common.sort.impl.dflt.DefaultSorter;
import org.apache.tez.runtime.library.partitioner.HashPartitioner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sorter under Tez's two real sorters. Each record's value is its emit number. */
class TezSortersTest {
  private static final Set<Thread> SORTING_THREADS = ConcurrentHashMap.newKeySet();
  private static final Comparator<Integer> BY_KEY = Comparator.comparing(TezSortersTest::keyOf);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"LEGACY", "PIPELINED"})
  void keepsEmitOrderWithinASpill(String kind) throws IOException {
    List<Integer> numbers = run(kind, PowersortSorter.class, 20_000);

    assertIterableEquals(IntStream.range(0, 20_000).boxed().sorted(BY_KEY).toList(), numbers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LEGACY", "PIPELINED"})
  void sortsManySpillsOnSeveralThreads(String kind) throws IOException {
    SORTING_THREADS.clear();

    List<Integer> numbers = run(kind, WatchedSorter.class, 160_000);

    assertThat(SORTING_THREADS).hasSizeGreaterThan(1);
    assertThat(numbers).isSortedAccordingTo(BY_KEY);
    assertIterableEquals(
        IntStream.range(0, 160_000).boxed().toList(), numbers.stream().sorted().toList());
  }

  private static int keyOf(int number) {
    return number * 0x9E3779B9 >> 22;
  }

  private List<Integer> run(String kind, Class<?> sorterClass, int count) throws IOException {
    Configuration conf = new Configuration();
    conf.set("tez.runtime.framework.local.dirs", folder.toString());
    conf.set("tez.runtime.internal.sorter.class", sorterClass.getName());
    conf.set("tez.runtime.key.class", IntWritable.class.getName());
    conf.set("tez.runtime.value.class", IntWritable.class.getName());
    conf.set("tez.runtime.partitioner.class", HashPartitioner.class.getName());
    ExternalSorter sorter =
        kind.equals("LEGACY")
            ? new DefaultSorter(stub(OutputContext.class), conf, 1, 2 << 20)
            : new PipelinedSorter(stub(OutputContext.class), conf, 1, 2 << 20);
    for (int i = 0; i < count; i++) {
      sorter.write(new IntWritable(keyOf(i)), new IntWritable(i));
    }
    sorter.flush();
    sorter.close();

    List<Integer> numbers = new ArrayList<>();
    FileSystem files = FileSystem.getLocal(conf).getRaw();
    IFile.Reader reader =
        new IFile.Reader(files, sorter.getFinalOutputFile(), null, null, null, false, 0, 4096);
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    while (reader.nextRawKey(key)) {
      reader.nextRawValue(value);
      numbers.add(value.readInt());
    }
    reader.close();
    return numbers;
  }

  /** Stands in for the Tez task around the sorter, which only asks it for names and counters. */
  private static <T> T stub(Class<T> type) {
    TezCounters counters = new TezCounters();
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getReturnType().getSimpleName()) {
                  case "String" -> "test";
                  case "int" -> 1;
                  case "TezCounters" -> counters;
                  case "OutputStatisticsReporter" -> stub(OutputStatisticsReporter.class);
                  default -> null;
                }));
  }

  static final class WatchedSorter implements IndexedSorter {
    private final IndexedSorter sorter = new PowersortSorter();

    @Override
    public void sort(IndexedSortable records, int from, int to) {
      sort(records, from, to, null);
    }

    @Override
    public void sort(IndexedSortable records, int from, int to, Progressable progress) {
      SORTING_THREADS.add(Thread.currentThread());
      sorter.sort(records, from, to, progress);
    }
  }
}
