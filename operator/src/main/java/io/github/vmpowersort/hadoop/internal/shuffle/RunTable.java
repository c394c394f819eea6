package io.github.vmpowersort.hadoop.internal.shuffle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/**
 * The runs that have arrived, in map order, and the choice of those to merge. Every list that it
 * hands out holds neighbours, so merging one cannot reorder equal keys. Not thread-safe.
 */
final class RunTable {
  private final TreeMap<Integer, Run> byFirstMap = new TreeMap<>();
  private final BitSet arrived = new BitSet();
  private boolean complete;
  private long bytesInMemory;

  /** Notes a map's arrival. Returns false for one that came before, or that comes too late. */
  boolean admit(int map) {
    if (complete || arrived.get(map)) {
      return false;
    }
    arrived.set(map);
    return true;
  }

  /** No more will come: a map that is still missing has failed for good, and parts no one. */
  void complete() {
    complete = true;
  }

  void add(Run run) {
    Run displaced = byFirstMap.put(run.firstMap, run);
    assert displaced == null && arrived.get(run.firstMap) : "each map is admitted once";
    bytesInMemory += run.heapBytes();
  }

  /** Takes runs out, and closes them. */
  void remove(List<Run> runs) {
    for (Run run : runs) {
      if (byFirstMap.remove(run.firstMap, run)) {
        bytesInMemory -= run.heapBytes();
      }
      run.close();
    }
  }

  List<Run> runs() {
    return new ArrayList<>(byFirstMap.values());
  }

  /** What the runs take of the heap. */
  long bytesInMemory() {
    return bytesInMemory;
  }

  List<DiskSegment> runsOnDisk() {
    List<DiskSegment> onDisk = new ArrayList<>();
    for (Run run : byFirstMap.values()) {
      if (run instanceof DiskSegment) {
        onDisk.add((DiskSegment) run);
      }
    }
    return onDisk;
  }

  /**
   * Picks stretches of neighbours in memory that hold at least {@code bytes}, if there are so many.
   * The largest go first: they make long runs, while a lone output may yet get neighbours.
   */
  List<List<Run>> stretchesToSpill(long bytes) {
    List<List<Run>> stretches = stretchesInMemory();
    stretches.sort(Comparator.comparingLong(RunTable::bytesOf).reversed());
    List<List<Run>> chosen = new ArrayList<>();
    long missing = bytes;
    for (int index = 0; index < stretches.size() && missing > 0; index++) {
      List<Run> stretch = stretches.get(index);
      int taken = 0;
      // Once all have come, what may stay in memory is better left there.
      while (taken < stretch.size() && (missing > 0 || !complete)) {
        missing -= stretch.get(taken++).heapBytes();
      }
      chosen.add(stretch.subList(0, taken));
    }
    return chosen;
  }

  private List<List<Run>> stretchesInMemory() {
    List<List<Run>> stretches = new ArrayList<>();
    int end = -1; // A run in memory whose map is below this joins the last stretch.
    for (Run run : byFirstMap.values()) {
      if (!run.inMemory()) {
        end = -1;
        continue;
      }
      if (run.firstMap >= end) {
        stretches.add(new ArrayList<>());
        end = complete ? Integer.MAX_VALUE : arrived.nextClearBit(run.firstMap);
      }
      stretches.get(stretches.size() - 1).add(run);
    }
    return stretches;
  }

  /**
   * The {@code count} neighbours with the fewest bytes. Only for a table that is complete.
   *
   * <p>This takes the place of {@code MergePolicy}, which has one fan-in for all merges. Here an
   * earlier merge has 16 times the memory of the last, so a few wide ones mostly suffice. The
   * policy would make many narrow ones, each with a file of its own, and write records more often.
   */
  List<Run> cheapestNeighbours(int count) {
    assert complete : "a map may still arrive between two runs";
    List<Run> runs = runs();
    long sum = bytesOf(runs.subList(0, count));
    long least = sum;
    int from = 0;
    for (int next = count; next < runs.size(); next++) {
      sum += runs.get(next).bytes - runs.get(next - count).bytes;
      if (sum < least) {
        least = sum;
        from = next - count + 1;
      }
    }
    return runs.subList(from, from + count);
  }

  static long bytesOf(List<Run> runs) {
    long sum = 0;
    for (Run run : runs) {
      sum += run.bytes;
    }
    return sum;
  }
}
