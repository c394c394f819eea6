package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.reduce.ExceptionReporter;
import org.apache.hadoop.mapreduce.task.reduce.MapOutput;
import org.apache.hadoop.mapreduce.task.reduce.MergeManager;
import org.apache.hadoop.security.UserGroupInformation;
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
  private final RunMerger merger;
  private final @Nullable Map<? extends TaskAttemptID, MapOutputFile> localMapFiles;
  private final int partition;
  private final Counters.Counter mergedMapOutputs;
  private final Progress mergePhase;
  private final ExceptionReporter failures;

  /** Holds the key of encrypted spills. From Java 24 on, a new thread does not inherit it. */
  private final UserGroupInformation user = UserGroupInformation.getCurrentUser();

  // This object's lock guards the rest.
  private final RunTable table = new RunTable();
  private long bytesInFlight;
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
    merger = new RunMerger(store, order, budget, context.getReporter());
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
      return fetch(map, size, "PLACE", Destinations.inPlace(store, local, partition), 0);
    }
    synchronized (this) {
      if (size <= budget.largestInMemory) {
        if (hasRoomFor(size)) {
          bytesInFlight += size;
          return fetch(map, size, "MEMORY", Destinations.memory(store), size);
        }
        startSpill();
        if (spiller != null) {
          return null;
        }
        // Fetches under way hold all the memory, and they may be slow.
      }
    }
    return fetch(map, size, "DISK", Destinations.disk(store, store.newFile(size)), 0);
  }

  private Fetch<K, V> fetch(
      TaskAttemptID map, long size, String where, Fetch.Destination destination, long reserved) {
    return new Fetch<>(map, size, where, destination, run -> fetchEnded(run, reserved));
  }

  private synchronized void fetchEnded(@Nullable Run run, long reserved) {
    bytesInFlight -= reserved;
    notifyAll();
    if (run == null) {
      return;
    }
    if (!table.admit(run.firstMap)) {
      run.discard();
      return;
    }
    mergedMapOutputs.increment(1);
    if (run.inMemory() && run.bytes == SegmentDecoder.END_MARKER_BYTES) {
      return; // Its arrival is all that matters about an empty output.
    }
    table.add(run);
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
    Thread thread = new Thread(() -> spillInBackground(stretches), "Powersort shuffle spill");
    thread.setDaemon(true);
    thread.start();
    spiller = thread;
  }

  private void spillInBackground(List<List<Run>> stretches) {
    PrivilegedExceptionAction<@Nullable Void> spill =
        () -> {
          merger.mergeToDisk(stretches, true, this::replace);
          return null;
        };
    Throwable failure = null;
    try {
      user.doAs(spill);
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
    if (table.runsOnDisk() > budget.lastMergeWidth(table.longestRun())) {
      keepInMemory(0); // The merges that follow need the room.
      narrow();
    }
    LOG.info(
        "Merging {} runs on disk and {} bytes in memory into the reducer",
        table.runsOnDisk(),
        table.bytesInMemory());
    reduceInput = merger.mergeForReducer(table.runs());
    return reduceInput;
  }

  private void keepInMemory(long bytes) throws IOException {
    if (table.bytesInMemory() > bytes) {
      // Like stock, the combiner does not run this late.
      merger.mergeToDisk(
          table.stretchesToSpill(table.bytesInMemory() - bytes), false, this::replace);
    }
  }

  /** Merges runs on disk, as few bytes as will do, until the last merge can take the rest. */
  private void narrow() throws IOException {
    int atFirst = table.runsOnDisk();
    while (true) {
      long longest = table.longestRun();
      int runs = table.runsOnDisk();
      int excess = runs - budget.lastMergeWidth(longest);
      if (excess <= 0) {
        return;
      }
      mergePhase.set(1 - (float) runs / atFirst);
      // The first merge is the short one, so that the large runs to come are merged at full width.
      int width = budget.earlierMergeWidth(longest);
      int count = (excess - 1) % (width - 1) + 2;
      merger.mergeToDisk(List.of(table.cheapestNeighbours(count)), false, this::replace);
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
