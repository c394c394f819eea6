package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.Chunk;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;

/** A run that is one IFile segment of a file. */
final class DiskSegment extends Run {
  /** In place of the longest key, for an output that lies where its map left it. */
  static final int NOT_SURVEYED = -1;

  /** Gathers a plain segment's last few bytes into one read. Longer reads pass it by. */
  private static final int TRAILER_BUFFER = 512;

  private final SegmentStore store;
  private final RunFile file;
  private final long offset;
  final long storedBytes;
  private final SegmentReader reader;
  private int longestKey;
  private boolean closed;

  /** The lengths are as in a map's index, where both include the header of encryption. */
  DiskSegment(
      int firstMap,
      SegmentStore store,
      RunFile file,
      IndexRecord segment,
      boolean compressed,
      int longestKey) {
    super(firstMap, segment.rawLength - store.cryptoPadding, compressed);
    this.store = store;
    this.file = file;
    this.longestKey = longestKey;
    offset = segment.startOffset;
    storedBytes = segment.partLength;
    reader = newReader();
    file.retain();
  }

  @Override
  long heapBytes() {
    return 0;
  }

  /** As {@link Survey#read} returns it, or {@link #NOT_SURVEYED}. */
  int longestKey() {
    return longestKey;
  }

  /** Reads all of the segment, which a merge can still read afterwards. */
  void survey(Survey survey) throws IOException {
    try (SegmentReader ahead = newReader()) {
      longestKey = survey.read(ahead, chunk -> {});
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private SegmentReader newReader() {
    return new SegmentReader(
        this::openStored, storedBytes - store.cryptoPadding, bytes, compressed, store);
  }

  /** The segment's bytes, decrypted. Closing the stream frees the cipher's buffers. */
  private InputStream openStored() throws IOException {
    // Ciphers and codecs read in small pieces, and each read of the range opens the file.
    boolean coded = compressed || store.cryptoPadding > 0;
    int buffer = (int) Math.min(storedBytes, coded ? store.bufferBytes : TRAILER_BUFFER);
    InputStream stored = new BufferedInputStream(file.range(offset, storedBytes), buffer);
    return IntermediateEncryptedStream.wrapIfNecessary(store.job, stored, storedBytes, file.name);
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    try {
      if (!reader.next(chunk)) {
        close();
        return false;
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (file.temporary) {
      // As in stock, records count as spilled when they come back from a reducer's own file.
      store.spilledRecords.increment(chunk.records);
    }
    return true;
  }

  private IOException unreadable(IOException cause) {
    return new IOException(
        "Cannot read the map output at byte " + offset + " of " + file.name + ": " + cause, cause);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      reader.close();
      file.release();
    }
  }
}
