package io.github.vmpowersort.hadoop.internal.sorter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.vmpowersort.hadoop.PowersortSorter;
import io.github.vmpowersort.internal.array.Shape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.IndexedSorter;

class SortableSortTest {
  private final IndexedSorter sorter = new PowersortSorter();

  @Property(seed = "1", tries = 200)
  void sortsARangeStably(@ForAll Shape shape, @ForAll long seed) {
    assertSorts(shape, new Random(seed), 2000);
  }

  @Example
  void servesSeveralThreadsAtOnce() throws Exception {
    CyclicBarrier start = new CyclicBarrier(4);
    List<Callable<Boolean>> tasks =
        IntStream.range(0, 8)
            .<Callable<Boolean>>mapToObj(
                seed ->
                    () -> {
                      start.await();
                      assertSorts(Shape.RUNS_BOTH_WAYS, new Random(seed), 50_000);
                      return true;
                    })
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<Boolean>> results = threads.invokeAll(tasks, 2, TimeUnit.MINUTES);
      for (Future<Boolean> result : results) {
        assertThat(result.get()).isTrue();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Example
  void leavesSortedInputAloneAndReportsProgress() {
    Records records = new Records(100_000, 0, 100_000, Comparator.naturalOrder());
    int[] reports = {0};

    sorter.sort(records, 0, 100_000, () -> reports[0]++);

    assertThat(records.comparisons).isEqualTo(99_999);
    assertThat(records.swaps).isZero();
    assertThat(reports[0]).isBetween(50, 1000);
  }

  @Property(seed = "2", tries = 50)
  void keepsEveryRecordWhenComparisonsAreRandom(@ForAll long seed) {
    Random random = new Random(seed);
    Records records = new Records(3000, 0, 3000, (first, second) -> random.nextInt());

    sorter.sort(records, 0, 3000);

    assertArrayEquals(
        IntStream.range(0, 3000).boxed().toArray(), Arrays.stream(records.ids).sorted().toArray());
  }

  @Example
  void passesAFailureOnAndLeavesTheRecordsAsTheyWere() {
    RuntimeException failure = new IllegalStateException("from the comparator");
    Comparator<Integer> failsLate =
        (first, second) -> {
          if (first == 2999) {
            throw failure;
          }
          return first * 31 % 97 - second * 31 % 97;
        };
    Records records = new Records(3000, 0, 3000, failsLate);

    assertThatThrownBy(() -> sorter.sort(records, 0, 3000)).isSameAs(failure);

    assertThat(records.ids).isSorted();
  }

  private void assertSorts(Shape shape, Random random, int mostRecords) {
    int[] keys = shape.keys(random.nextInt(mostRecords), random);
    int from = random.nextInt(keys.length / 4 + 1);
    int to = keys.length - random.nextInt(keys.length / 4 + 1);
    Records records = new Records(keys.length, from, to, Comparator.comparingInt(id -> keys[id]));
    Integer[] expected = records.ids.clone();
    Arrays.sort(expected, from, to, records.order);

    sorter.sort(records, from, to);

    assertArrayEquals(expected, records.ids);
    assertThat(records.swaps).isLessThanOrEqualTo(to - from);
  }

  /** Numbered records, which refuse to be touched outside the range. */
  private static final class Records implements IndexedSortable {
    final Integer[] ids;
    final Comparator<Integer> order;
    private final int from;
    private final int to;
    int comparisons;
    int swaps;

    Records(int count, int from, int to, Comparator<Integer> order) {
      ids = IntStream.range(0, count).boxed().toArray(Integer[]::new);
      this.from = from;
      this.to = to;
      this.order = order;
    }

    @Override
    public int compare(int first, int second) {
      comparisons++;
      return order.compare(get(first), get(second));
    }

    @Override
    public void swap(int first, int second) {
      swaps++;
      Integer held = get(first);
      ids[first] = get(second);
      ids[second] = held;
    }

    private Integer get(int index) {
      return ids[from + Objects.checkIndex(index - from, to - from)];
    }
  }
}
