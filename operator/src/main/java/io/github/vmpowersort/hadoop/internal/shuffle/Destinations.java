package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.IFileInputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.SpillRecord;

/** The three places that a fetched map output can go. */
final class Destinations {
  /** What a codec may add to an output that is too short to shrink. */
  private static final int CODEC_OVERHEAD = 256;

  private Destinations() {}

  /** Into an array, checked, so that damage counts as a failed fetch. */
  static Fetch.Destination memory(SegmentStore store) {
    return (map, input, storedBytes, decodedBytes, reporter) -> {
      if (storedBytes > Math.min(ShuffleBudget.LARGEST_ARRAY, decodedBytes + CODEC_OVERHEAD)) {
        // Memory was set aside for the decoded size, before the stored one was known.
        return disk(store, FetchFile.locally(() -> store.newFile(storedBytes)))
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
      if (store.codec == null) {
        SegmentDecoder.checkPlain(segment, (int) decodedBytes - SegmentDecoder.END_MARKER_BYTES);
      } else {
        check(store, new ByteArrayInputStream(segment), storedBytes, decodedBytes, reporter);
      }
      return new FetchedRun(map, store, segment, decodedBytes);
    };
  }

  /** Into a file of its own, still compressed, and checked on the way. */
  static Fetch.Destination disk(SegmentStore store, RunFile file) {
    return (map, input, storedBytes, decodedBytes, reporter) -> {
      try {
        try (FetchFile output = new FetchFile(store, file.path)) {
          check(store, output.copying(input), storedBytes, decodedBytes, reporter);
        }
        int padding = store.cryptoPadding;
        return new DiskSegment(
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
  static Fetch.Destination inPlace(SegmentStore store, MapOutputFile mapFiles, int partition) {
    return (map, input, storedBytes, decodedBytes, reporter) -> {
      Path path = mapFiles.getOutputFile();
      IndexRecord segment = new SpillRecord(path.suffix(".index"), store.job).getIndex(partition);
      return new DiskSegment(map, store, new RunFile(store.disk, path, false), segment);
    };
  }

  /**
   * Reads a whole segment and verifies its checksum. It also decodes any that stock would, because
   * only a failed fetch has the map run again. A failed merge only has the reducer try again.
   */
  private static void check(
      SegmentStore store, InputStream input, long storedBytes, long decodedBytes, Reporter reporter)
      throws IOException {
    if (decodedBytes <= store.largestChecked) {
      byte[] scratch = new byte[(int) Math.min(decodedBytes, store.bufferBytes)];
      try (SegmentDecoder decoder =
          new SegmentDecoder(input, storedBytes, store.codec, store.job)) {
        decoder.skipAll(decodedBytes, scratch, reporter);
      }
    } else {
      byte[] scratch = new byte[(int) Math.min(storedBytes, store.bufferBytes)];
      InputStream checked = new IFileInputStream(input, storedBytes, store.job);
      while (checked.read(scratch, 0, scratch.length) >= 0) {
        reporter.progress();
      }
    }
  }
}
