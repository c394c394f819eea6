package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.io.IndexedOutput;
import java.nio.ByteBuffer;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.MapOutputFile;

/** The three places that a fetched map output can go. */
final class Destinations {
  /** What a codec may add to an output that is too short to shrink. */
  private static final int CODEC_OVERHEAD = 256;

  private final SegmentStore store;
  private final Survey survey;

  Destinations(SegmentStore store, Survey survey) {
    this.store = store;
    this.survey = survey;
  }

  /** Into an array, for which the budget has set aside the output's decoded size. */
  Fetch.Destination memory(boolean compressed) {
    return (map, input, storedBytes, decodedBytes) -> {
      if (compressed
          && storedBytes > Math.min(ShuffleBudget.LARGEST_ARRAY, decodedBytes + CODEC_OVERHEAD)) {
        // The stored size was not known when the memory was set aside.
        return disk(FetchFile.locally(() -> store.newFile(storedBytes)), true)
            .receive(map, input, storedBytes, decodedBytes);
      }
      Delivery output = new Delivery(map, input, storedBytes, decodedBytes, store, survey);
      long length = compressed ? storedBytes : decodedBytes - SegmentDecoder.END_MARKER_BYTES;
      ByteBuffer content = ByteBuffer.allocate(Math.toIntExact(length));
      int longestKey =
          compressed
              ? output.readStored((bytes, from, to) -> content.put(bytes, from, to - from))
              : output.readRecords(
                  chunk -> content.put(chunk.bytes, chunk.from, chunk.to - chunk.from));
      assert !content.hasRemaining();
      return new FetchedRun(map, store, content.array(), decodedBytes, compressed, longestKey);
    };
  }

  /** Into a file of its own. */
  Fetch.Destination disk(RunFile name, boolean compressed) {
    return (map, input, storedBytes, decodedBytes) -> {
      Delivery output = new Delivery(map, input, storedBytes, decodedBytes, store, survey);
      try (FetchFile file = new FetchFile(store, name)) {
        return compressed ? file.storeCopy(output) : file.storeRecords(output);
      } finally {
        name.release();
      }
    };
  }

  /**
   * Nowhere: on the local runner and in an uber task the map's file is on this disk until the job
   * ends, so the merge reads it where it lies.
   */
  Fetch.Destination inPlace(MapOutputFile mapFiles, int partition) {
    return (map, input, storedBytes, decodedBytes) -> {
      org.apache.hadoop.fs.Path name = mapFiles.getOutputFile();
      // The fetcher has just verified the index's checksum, so one entry is enough to read.
      RunFile index = store.fileOfMap(name.suffix(".index"));
      int entryBytes = IndexedOutput.INDEX_ENTRY_BYTES;
      ByteBuffer entry =
          ByteBuffer.wrap(index.range((long) partition * entryBytes, entryBytes).readAllBytes());
      return new DiskSegment(
          map,
          store,
          store.fileOfMap(name),
          new IndexRecord(entry.getLong(), entry.getLong(), entry.getLong()),
          store.outputsComeCompressed(),
          DiskSegment.NOT_SURVEYED);
    };
  }
}
