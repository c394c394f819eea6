package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.reduce.MapHost;
import org.apache.hadoop.mapreduce.task.reduce.MapOutput;
import org.apache.hadoop.mapreduce.task.reduce.ShuffleClientMetrics;
import org.jspecify.annotations.Nullable;

/**
 * One try to fetch one map's output. Hadoop aborts it if it fails, or if another attempt of the map
 * got there first; until it is committed, no merge sees it.
 */
final class Fetch<K, V> extends MapOutput<K, V> {
  /** Where the output goes. */
  interface Destination {
    /** Takes in a segment that is decrypted but not decoded. Leaves nothing behind if it fails. */
    Run receive(int map, InputStream input, long storedBytes, long decodedBytes) throws IOException;
  }

  /** Is told once how the fetch ended. */
  interface Outcome {
    /** The run is null if the fetch was aborted. */
    void accept(@Nullable Run run);
  }

  private final String description;
  private final Destination destination;
  private final Outcome outcome;
  private @Nullable Run received;
  private boolean ended;

  Fetch(
      TaskAttemptID map, long size, String description, Destination destination, Outcome outcome) {
    super(map, size, true);
    this.description = description;
    this.destination = destination;
    this.outcome = outcome;
  }

  @Override
  public void shuffle(
      MapHost host,
      InputStream input,
      long storedBytes,
      long decodedBytes,
      ShuffleClientMetrics metrics,
      Reporter reporter)
      throws IOException {
    SegmentDecoder.checkLengths(storedBytes, decodedBytes);
    int map = getMapId().getTaskID().getId();
    try {
      received = destination.receive(map, input, storedBytes, decodedBytes);
    } catch (IOError local) {
      abort(); // Hadoop does not, since it ends the task.
      throw local;
    }
    metrics.inputBytes(storedBytes);
    reporter.progress();
  }

  @Override
  public void commit() throws IOException {
    if (received == null) {
      throw new IOException("The output of " + getMapId() + " has not been received");
    }
    ended = true;
    outcome.accept(received);
    received = null;
  }

  @Override
  public void abort() {
    if (ended) {
      return;
    }
    ended = true;
    if (received != null) {
      received.close();
      received = null;
    }
    outcome.accept(null);
  }

  @Override
  public String getDescription() {
    return description;
  }
}
