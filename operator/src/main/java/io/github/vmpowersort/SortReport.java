package io.github.vmpowersort;

import io.github.vmpowersort.internal.engine.SortEngine;
import io.github.vmpowersort.internal.engine.Tally;
import io.github.vmpowersort.internal.order.Descriptions;
import io.github.vmpowersort.key.KeyOrder;
import java.time.Duration;

/**
 * What an {@link ExternalSorter} has done, and where its time went. Times are those of the thread
 * that did the work, so with threads they may overlap.
 */
public final class SortReport {
  private final KeyOrder.Kind orderKind;
  private final String orderReason;
  private final long recordsIn;
  private final long recordsOut;
  private final long comparatorCalls;
  private final long runsFound;
  private final long merges;
  private final long pagesRelinked;
  private final int spills;
  private final long recordsSpilled;
  private final long bytesSpilled;
  private final long bytesStored;
  private final long peakBytes;
  private final Duration sorting;
  private final Duration spilling;
  private final Duration combining;
  private final Duration merging;

  SortReport(SortEngine engine) {
    Tally tally = engine.tally();
    orderKind = engine.order().kind();
    orderReason = engine.order().toAudit().reason();
    recordsIn = engine.recordsIn();
    recordsOut = engine.recordsOut();
    comparatorCalls = engine.order().comparatorCalls();
    runsFound = engine.former().runsFound();
    merges = tally.merges();
    pagesRelinked = tally.pagesRelinked();
    spills = tally.spills();
    recordsSpilled = tally.recordsSpilled();
    bytesSpilled = tally.bytesSpilled();
    bytesStored = tally.bytesStored();
    peakBytes = engine.peakBytes();
    sorting = Duration.ofNanos(engine.former().nanos());
    spilling = Duration.ofNanos(tally.nanos(Tally.Phase.SPILLING));
    combining = Duration.ofNanos(tally.nanos(Tally.Phase.COMBINING));
    merging = Duration.ofNanos(tally.nanos(Tally.Phase.MERGING));
  }

  /** How keys were ordered in the end. */
  public KeyOrder.Kind orderKind() {
    return orderKind;
  }

  /** Why they were. */
  public String orderReason() {
    return orderReason;
  }

  /** Records added. Those of the batch being filled count once that is full. */
  public long recordsIn() {
    return recordsIn;
  }

  /** Records read or drained. */
  public long recordsOut() {
    return recordsOut;
  }

  /** Calls of the order's comparator. */
  public long comparatorCalls() {
    return comparatorCalls;
  }

  /** Sorted runs that had to be told apart. Sorted input has one in each partition. */
  public long runsFound() {
    return runsFound;
  }

  /** Merges of two or more stored runs, in memory or on disk. */
  public long merges() {
    return merges;
  }

  /** Pages that a merge passed on whole, without copying a record. */
  public long pagesRelinked() {
    return pagesRelinked;
  }

  /** Times that records went from memory to disk. */
  public int spills() {
    return spills;
  }

  /** Records written to the sorter's own files, once for each time. */
  public long recordsSpilled() {
    return recordsSpilled;
  }

  /** The bytes that went from memory to disk, before any codec. */
  public long bytesSpilled() {
    return bytesSpilled;
  }

  /** The bytes written to the sorter's own files, after any codec. */
  public long bytesStored() {
    return bytesStored;
  }

  /** The most memory that the sorter held or had reserved at once. */
  public long peakBytes() {
    return peakBytes;
  }

  /** The time in turning batches into runs. */
  public Duration sorting() {
    return sorting;
  }

  /** The time in merging runs from memory to disk, where no combiner ran. */
  public Duration spilling() {
    return spilling;
  }

  /** The time in merges through the combiner, its own included. */
  public Duration combining() {
    return combining;
  }

  /** The time in all other merges, with that of the sink or the reader. */
  public Duration merging() {
    return merging;
  }

  /** One line for a log. It is joined by hand, since a formatter takes a fresh JVM long to load. */
  @Override
  public String toString() {
    return Descriptions.ofOrder(orderKind, orderReason, recordsIn, comparatorCalls)
        + "; sorting "
        + sorting.toMillis()
        + " ms, spilling "
        + spilling.toMillis()
        + " ms, combining "
        + combining.toMillis()
        + " ms, merging "
        + merging.toMillis()
        + " ms; "
        + spills
        + " spills";
  }
}
