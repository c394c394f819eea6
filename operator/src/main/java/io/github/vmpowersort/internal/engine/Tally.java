package io.github.vmpowersort.internal.engine;

import java.util.EnumMap;
import java.util.Map;

/** What a sort has done. Passes on any thread add to it. */
public final class Tally {
  /** The work that merges do. Forming runs is timed by itself. */
  public enum Phase {
    SPILLING,
    COMBINING,
    MERGING
  }

  private final Map<Phase, Long> nanos = new EnumMap<>(Phase.class);
  private long merges;
  private long pagesRelinked;
  private long recordsSpilled;
  private long bytesSpilled;
  private long bytesStored;
  private int spills;

  synchronized void addTime(Phase phase, long startNanos) {
    nanos.put(phase, nanos(phase) + System.nanoTime() - startNanos);
  }

  synchronized void addMerge(int runs, long relinked) {
    merges += runs > 1 ? 1 : 0;
    pagesRelinked += relinked;
  }

  synchronized void addFile(long records, long storedBytes) {
    recordsSpilled += records;
    bytesStored += storedBytes;
  }

  synchronized void addSpill(long bytes) {
    spills++;
    bytesSpilled += bytes;
  }

  public synchronized long nanos(Phase phase) {
    return nanos.getOrDefault(phase, 0L);
  }

  public synchronized long merges() {
    return merges;
  }

  public synchronized long pagesRelinked() {
    return pagesRelinked;
  }

  public synchronized long recordsSpilled() {
    return recordsSpilled;
  }

  public synchronized long bytesSpilled() {
    return bytesSpilled;
  }

  public synchronized long bytesStored() {
    return bytesStored;
  }

  public synchronized int spills() {
    return spills;
  }
}
