package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.run.Chunk;
import java.io.IOException;
import org.apache.hadoop.util.Progressable;

/**
 * Reads a map's output ahead of any merge, for two things that a merge must know before it starts:
 * how long its keys get, and what they look like. Several threads may use it at once.
 */
final class Survey {
  /** Takes the records as they pass. */
  interface Sink {
    void accept(Chunk chunk) throws IOException;
  }

  private final KeySample sample;
  private final Progressable progress;

  Survey(KeySample sample, Progressable progress) {
    this.sample = sample;
    this.progress = progress;
  }

  /** Reads all of a segment, and returns as {@link #longestKey} does for the whole of it. */
  int read(SegmentReader segment, Sink sink) throws IOException {
    KeySample.Picker picker = sample.pickerFor(segment.length());
    Chunk chunk = new Chunk();
    int longestKey = 0;
    while (segment.next(chunk)) {
      longestKey = Math.max(longestKey, longestKey(chunk));
      picker.pickFrom(chunk);
      sink.accept(chunk);
      progress.progress();
    }
    // Only now is the checksum verified, and a comparator must never see damaged keys.
    picker.commit();
    return longestKey;
  }

  /**
   * The length of the chunk's longest key, if that is longer than a read buffer, and otherwise no
   * more than a buffer's length. Such a key's record is split, and so is the last of its chunk.
   */
  static int longestKey(Chunk chunk) {
    return chunk.records == 0 ? 0 : Framing.lengthAt(chunk.bytes, chunk.lastRecord);
  }
}
