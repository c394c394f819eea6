package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.io.TaskThreads;
import io.github.vmpowersort.internal.memory.Heap;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.reduce.ExceptionReporter;
import org.apache.hadoop.mapreduce.task.reduce.MapOutput;
import org.apache.hadoop.mapreduce.task.reduce.MergeManager;
import org.apache.hadoop.util.Progress;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides where each map output goes, when memory is emptied, and which merges come before the
 * reducer's.
 *
 * <p>No order of arrival can deadlock it. A fetcher only ever waits for a spill that is under way,
 * and a spill waits for nothing: an output without neighbours is written out as it is.
 */
public final class StableMergeManager<K, V> implements MergeManager<K, V> {
  private static final Logger LOG = LoggerFactory.getLogger(StableMergeManager.class);

  private final ShuffleBudget budget;
  private final SegmentStore store;
  private final KeySample sample;
  private final Survey survey;
  private final Destinations destinations;
  private final RunMerger merger;
  private final @Nullable Map<? extends TaskAttemptID, MapOutputFile> localMapFiles;
  private final int partition;
  private final Counters.Counter mergedMapOutputs;
  private final Progress mergePhase;
  private final ExceptionReporter failures;

  private final ThreadFactory threads = new TaskThreads();

  // This object's lock guards the rest.
  private final RunTable table = new RunTable();
  private long bytesInFlight;

  /** All that has come to memory, as Hadoop counts it: without what the heap adds to an array. */
  private long bytesFetchedToMemory;

  private @Nullable Thread spiller;
  private @Nullable Throwable spillFailure;
  private @Nullable ReduceInput reduceInput;
  private boolean fetching = true;

  /** Checks the job's settings. A spill that fails is reported to {@code failures}. */
  public StableMergeManager(
      ShuffleConsumerPlugin.Context<K, V> context, KeyOrder order, ExceptionReporter failures)
      throws IOException {
    this.failures = failures;
    budget = new ShuffleBudget(context.getJobConf(), context.getCodec());
    store = new SegmentStore(context, budget);
    sample = new KeySample(order.comparator() != null);
    survey = new Survey(sample, context.getReporter());
    destinations = new Destinations(store, survey);
    merger = new RunMerger(store, order, sample, budget, context.getReporter());
    localMapFiles = context.getLocalMapFiles();
    partition = context.getReduceId().getTaskID().getId();
    mergedMapOutputs = context.getMergedMapOutputsCounter();
    mergePhase = context.getMergePhase();
    LOG.info("Stable shuffle: {}", budget);
  }

  @Override
  public synchronized void waitForResource() throws InterruptedException {
    while (spiller != null && !hasRoomFor(budget.largestInMemory)) {
      wait();
    }
  }

  /** Returns null if the fetcher is to come back after {@link #waitForResource}. */
  @Override
  public @Nullable MapOutput<K, V> reserve(TaskAttemptID map, long size, int fetcher)
      throws IOException {
    MapOutputFile local = localMapFiles == null ? null : localMapFiles.get(map);
    if (local != null) {
      return fetch(map, size, "PLACE", destinations.inPlace(local, partition), 0);
    }
    boolean compressed;
    synchronized (this) {
      compressed = store.keepsCompressed(size);
      boolean belongsInMemory = budget.belongsInMemory(size, compressed);
      long cost = Heap.costOf(size);
      if (belongsInMemory && !hasRoomFor(cost)) {
        startSpill();
        if (spiller != null) {
          return null;
        }
        // Fetches under way hold all the memory, and they may be slow, so this one goes to disk.
      }
      if (!compressed) {
        store.noteExpanded(size);
      }
      if (belongsInMemory && hasRoomFor(cost)) {
        bytesInFlight += cost;
        return fetch(map, size, "MEMORY", destinations.memory(compressed), cost);
      }
    }
    return fetch(map, size, "DISK", destinations.disk(store.newFile(size), compressed), 0);
  }

  private Fetch<K, V> fetch(
      TaskAttemptID map, long size, String where, Fetch.Destination destination, long reserved) {
    return new Fetch<>(map, size, where, destination, run -> fetchEnded(run, reserved));
  }

  private synchronized void fetchEnded(@Nullable Run run, long reserved) {
    bytesInFlight -= reserved;
    assert bytesInFlight >= 0;
    notifyAll();
    if (run == null) {
      return;
    }
    if (!table.admit(run.firstMap)) {
      run.close();
      return;
    }
    mergedMapOutputs.increment(1);
    if (run.inMemory() && run.bytes == SegmentDecoder.END_MARKER_BYTES) {
      return; // Its arrival is all that matters about an empty output.
    }
    table.add(run);
    bytesFetchedToMemory += run.inMemory() ? run.bytes : 0;
    assert bytesHeld() <= budget.memoryLimit : "a run takes no more than was reserved for it";
    spillIfDue();
  }

  /** The bytes that outputs hold in memory, or have been promised. */
  synchronized long bytesHeld() {
    return bytesInFlight + table.bytesInMemory();
  }

  private boolean hasRoomFor(long size) {
    return bytesHeld() + size <= budget.memoryLimit;
  }

  private void spillIfDue() {
    if (table.bytesInMemory() >= budget.spillThreshold) {
      startSpill();
    }
  }

  /** Starts to free half of what could be freed, unless a spill is under way. */
  private void startSpill() {
    if (!fetching || spiller != null || spillFailure != null || table.bytesInMemory() == 0) {
      return;
    }
    List<List<Run>> stretches = table.stretchesToSpill((table.bytesInMemory() + 1) / 2);
    // A combiner may be right only if it runs once, so it waits until Hadoop would have spilled
    // too.
    boolean combine = bytesFetchedToMemory >= budget.spillThreshold;
    Thread thread = threads.newThread(() -> spillInBackground(stretches, combine));
    thread.setName("Powersort shuffle spill");
    thread.start();
    spiller = thread;
  }

  private void spillInBackground(List<List<Run>> stretches, boolean combine) {
    Throwable failure = null;
    try {
      merger.spill(stretches, combine, this::replace);
    } catch (Throwable thrown) {
      failure = thrown;
      failures.reportException(thrown); // Takes the scheduler's lock, so must not hold ours.
    }
    synchronized (this) {
      spillFailure = failure;
      spiller = null;
      notifyAll();
      spillIfDue();
    }
  }

  private synchronized void replace(List<Run> neighbours, Run merged) {
    table.remove(neighbours);
    table.add(merged);
    notifyAll();
  }

  @Override
  public synchronized RawKeyValueIterator close() throws Throwable {
    fetching = false;
    table.complete();
    while (spiller != null) {
      wait();
    }
    if (spillFailure != null) {
      throw spillFailure;
    }
    keepInMemory(budget.keptForReduce);
    surveyOutputsInPlace();
    if (table.runsOnDisk().size() > widths().last(table.bytesInMemory())) {
      keepInMemory(0); // The merges that follow need the room.
      narrow();
    }
    LOG.info(
        "Merging {} runs on disk and {} bytes in memory into the reducer",
        table.runsOnDisk().size(),
        table.bytesInMemory());
    reduceInput = merger.mergeForReducer(table.runs());
    return reduceInput;
  }

  private void keepInMemory(long bytes) throws IOException {
    if (table.bytesInMemory() > bytes) {
      // Like stock, the combiner does not run this late.
      merger.spill(table.stretchesToSpill(table.bytesInMemory() - bytes), false, this::replace);
    }
  }

  /**
   * Outputs that lie where their maps left them have not been read yet. Reading one twice costs
   * time, so only as many are surveyed as it takes to fill the sample, and to be sure that the rest
   * would fit even if each were one long key.
   */
  private void surveyOutputsInPlace() throws IOException {
    List<DiskSegment> runs = table.runsOnDisk();
    // A single run needs no order, and a merge of two cannot be made narrower.
    boolean mayNarrow = runs.size() > 2;
    long atWorst = 0;
    for (DiskSegment run : runs) {
      if (run.longestKey() == DiskSegment.NOT_SURVEYED && runs.size() > 1) {
        long cost = mayNarrow ? budget.keyCost(run.bytes) : 0;
        if (sample.isShort() || atWorst + cost > budget.unsurveyedBytes) {
          run.survey(survey);
        } else {
          atWorst += cost;
        }
      }
    }
  }

  private MergeWidths widths() {
    return new MergeWidths(budget, table.runsOnDisk());
  }

  /** Merges runs on disk, as few bytes as will do, until the last merge can take the rest. */
  private void narrow() throws IOException {
    assert table.bytesInMemory() == 0;
    int atFirst = table.runs().size();
    while (true) {
      MergeWidths widths = widths();
      int runs = table.runs().size();
      int excess = runs - widths.last(0);
      if (excess <= 0) {
        return;
      }
      mergePhase.set(1 - (float) runs / atFirst);
      // The first merge is the short one, so that the large runs to come are merged at full width.
      int count = (excess - 1) % (widths.earlier() - 1) + 2;
      merger.mergeOnDisk(table.cheapestNeighbours(count), this::replace);
    }
  }

  /** Stops any spill, and gives up all memory, files and codecs. May be called at any time. */
  public synchronized void dispose() {
    fetching = false;
    table.complete();
    merger.cancel();
    boolean interrupted = false;
    while (spiller != null) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (reduceInput != null) {
      reduceInput.close();
    }
    table.remove(table.runs());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
