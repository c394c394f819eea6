package io.github.vmpowersort.frameworks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/**
 * Tells how much of a job went into sorting, spilling, shuffling and merging, from samples of its
 * running Java code. Comparators count as the sort's. Combiners, and the code that serializes a
 * record, count as the job's, although the sort calls them.
 */
final class SortShare {
  static final String SAMPLE = "jdk.ExecutionSample";

  private static final List<String> SORT_CLASSES =
      List.of(
          "org.apache.hadoop.mapred.MapTask$MapOutputBuffer",
          "org.apache.hadoop.mapred.Merger",
          "org.apache.hadoop.mapred.IFile",
          "org.apache.hadoop.util.QuickSort",
          "org.apache.hadoop.mapreduce.task.reduce.");
  private static final String OURS = "io.github.vmpowersort.";
  private static final Set<String> JOB_METHODS = Set.of("reduce", "serialize");
  private static final String OF_WRITABLE_WRITE = "(Ljava/io/DataOutput;)V";

  private SortShare() {}

  /** From 0 to 1. */
  static double in(Path recording) throws IOException {
    int samples = 0;
    int sorting = 0;
    for (RecordedEvent event : RecordingFile.readAllEvents(recording)) {
      if (event.getEventType().getName().equals(SAMPLE)) {
        samples++;
        sorting += isSorting(event.getStackTrace().getFrames()) ? 1 : 0;
      }
    }
    return (double) sorting / Math.max(1, samples);
  }

  /** The innermost frame that is plainly the sort's or the job's decides. */
  private static boolean isSorting(List<RecordedFrame> frames) {
    for (RecordedFrame frame : frames) {
      String type = frame.getMethod().getType().getName();
      if (type.startsWith(SortShare.class.getPackageName())) {
        return false;
      }
      if (type.startsWith(OURS) || SORT_CLASSES.stream().anyMatch(type::startsWith)) {
        return true;
      }
      if (JOB_METHODS.contains(frame.getMethod().getName())
          || frame.getMethod().getDescriptor().equals(OF_WRITABLE_WRITE)) {
        return false;
      }
    }
    return false;
  }
}
