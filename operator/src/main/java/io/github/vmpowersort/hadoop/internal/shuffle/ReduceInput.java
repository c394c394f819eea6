package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.serial.FieldView;
import io.github.vmpowersort.hadoop.internal.serial.Fields;
import io.github.vmpowersort.internal.merge.MergedRecords;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.util.Progress;

/** The last merge, as a reduce task reads it. It takes no lock: Hadoop calls it for each record. */
final class ReduceInput implements RawKeyValueIterator {
  /**
   * Reading the clock costs as much as merging a record, so only one step in so many is timed. A
   * prime keeps the timed steps from falling in with a pattern of the input.
   */
  private static final int STEPS_PER_TIMING = 251;

  /** A longer step has met a pause of the JVM, which must not be counted many times over. */
  private static final long LONGEST_STEP_NANOS = 1_000_000;

  private final MergedRecords records;
  private final ShuffleReport report;
  private final long readingNanosBefore;
  private final List<Run> runs;
  private final FieldView key;
  private final FieldView value;
  private final ReadProgress progress;
  private int stepsUntimed;
  private boolean ended;
  private boolean closed;

  ReduceInput(MergedRecords records, List<Run> runs, JobConf job, ShuffleReport report)
      throws IOException {
    this.records = records;
    this.report = report;
    readingNanosBefore = report.readingNanos;
    this.runs = runs;
    if (job.getUseNewReducer()) {
      // Hadoop's context copies a key before it deserializes it, but not before it compares it.
      key = FieldView.forComparator(job.getOutputValueGroupingComparator());
      value = FieldView.forDeserializer(new Fields(job), job.getMapOutputValueClass());
    } else {
      // The old API takes a buffer's end for its length, which is right only from offset 0.
      key = FieldView.atOffsetZero();
      value = FieldView.atOffsetZero();
    }
    progress = new ReadProgress(RunTable.bytesOf(runs));
  }

  @Override
  public boolean next() throws IOException {
    if (closed) {
      if (ended) {
        return false;
      }
      throw new IOException("The reducer's input has been closed, or has failed");
    }
    try {
      if (!(++stepsUntimed == STEPS_PER_TIMING ? timedStep() : records.next())) {
        end();
        return false;
      }
    } catch (Throwable failure) {
      close(); // A reducer that catches this must not go on as if no record were missing.
      throw failure;
    }
    byte[] bytes = records.array();
    int keyFrom = records.keyOffset();
    int keyTo = records.valueOffset();
    int valueTo = keyTo + records.valueLength();
    key.show(bytes, keyFrom, keyTo);
    value.show(bytes, keyTo, valueTo);
    progress.bytesRead += valueTo - keyFrom + 2; // Two lengths take at least two bytes.
    return true;
  }

  /** Reading is rare and slow, so it would spoil the estimate. It is timed in full elsewhere. */
  private boolean timedStep() throws IOException {
    stepsUntimed = 0;
    long readingBefore = report.readingNanos;
    long clockStart = System.nanoTime();
    long start = System.nanoTime();
    boolean found = records.next();
    long nanos = System.nanoTime() - start - (start - clockStart);
    if (report.readingNanos == readingBefore && nanos < LONGEST_STEP_NANOS) {
      report.mergingNanos += STEPS_PER_TIMING * Math.max(0, nanos);
    }
    return found;
  }

  private void end() {
    ended = true;
    progress.bytesRead = progress.totalBytes;
    close();
  }

  @Override
  public DataInputBuffer getKey() {
    return key.buffer();
  }

  @Override
  public DataInputBuffer getValue() {
    return value.buffer();
  }

  @Override
  public Progress getProgress() {
    return progress;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      runs.forEach(Run::close);
      report.mergingNanos += report.readingNanos - readingNanosBefore;
      report.log();
    }
  }

  /** Hadoop's own class takes its lock twice for each look. */
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // Only the reducer's thread sees it.
  private static final class ReadProgress extends Progress {
    final long totalBytes;
    long bytesRead;

    ReadProgress(long totalBytes) {
      this.totalBytes = Math.max(1, totalBytes);
    }

    @Override
    public float getProgress() {
      return (float) bytesRead / totalBytes;
    }

    @Override
    public float get() {
      return getProgress();
    }
  }
}
