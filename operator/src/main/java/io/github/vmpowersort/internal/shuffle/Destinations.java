package io.github.vmpowersort.internal.shuffle;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.IFileInputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.SpillRecord;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;

/** The three places that a fetched map output can go. */
final class Destinations {
  /** What a codec may add to an output that is too short to shrink. */
  private static final int CODEC_OVERHEAD = 256;

  private Destinations() {}

  /** Into an array, with its checksum verified, so that damage counts as a failed fetch. */
  static Fetch.Destination memory(RunStore store) {
    return (map, input, storedBytes, decodedBytes, reporter) -> {
      if (storedBytes > Math.min(ShuffleBudget.LARGEST_ARRAY, decodedBytes + CODEC_OVERHEAD)) {
        // Memory was set aside for the decoded size, before the stored one was known.
        return disk(store, store.newFile(storedBytes))
            .receive(map, input, storedBytes, decodedBytes, reporter);
      }
      byte[] segment = new byte[(int) storedBytes];
      int checksumAt = segment.length - SegmentDecoder.CHECKSUM_BYTES;
      IFileInputStream checked = new IFileInputStream(input, storedBytes, store.job);
      // In pieces: for each read of a file, the JDK takes as much native memory as is asked for.
      for (int at = 0; at < checksumAt; ) {
        at += checked.read(segment, at, Math.min(checksumAt - at, store.bufferBytes));
      }
      System.arraycopy(
          checked.getChecksum(), 0, segment, checksumAt, SegmentDecoder.CHECKSUM_BYTES);
      return new FetchedRun(map, store, segment, decodedBytes);
    };
  }

  /** Into a file of its own, still compressed, with its checksum verified on the way. */
  static Fetch.Destination disk(RunStore store, RunFile file) {
    return (map, input, storedBytes, decodedBytes, reporter) -> {
      try {
        try (FSDataOutputStream plain = store.disk.create(file.path);
            OutputStream output =
                IntermediateEncryptedStream.wrapIfNecessary(store.job, plain, false, file.path)) {
          byte[] buffer = new byte[(int) Math.min(storedBytes, store.bufferBytes)];
          copy(new IFileInputStream(input, storedBytes, store.job), output, buffer, reporter);
        }
        int padding = store.cryptoPadding;
        return new DiskRun(
            map, store, file, new IndexRecord(0, decodedBytes + padding, storedBytes + padding));
      } finally {
        file.release();
      }
    };
  }

  /**
   * Nowhere: on the local runner and in an uber task the map's file is on this disk until the job
   * ends, so the merge reads it where it lies.
   */
  static Fetch.Destination inPlace(RunStore store, MapOutputFile mapFiles, int partition) {
    return (map, input, storedBytes, decodedBytes, reporter) -> {
      Path path = mapFiles.getOutputFile();
      IndexRecord segment = new SpillRecord(path.suffix(".index"), store.job).getIndex(partition);
      return new DiskRun(map, store, new RunFile(store.disk, path, false), segment);
    };
  }

  private static void copy(
      IFileInputStream input, OutputStream output, byte[] buffer, Reporter reporter)
      throws IOException {
    int count;
    while ((count = input.read(buffer, 0, buffer.length)) >= 0) {
      output.write(buffer, 0, count);
      reporter.progress();
    }
    output.write(input.getChecksum());
  }
}
