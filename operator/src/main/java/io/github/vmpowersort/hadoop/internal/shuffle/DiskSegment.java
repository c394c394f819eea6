package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.RunReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/** A run that is one IFile segment of a file. */
final class DiskSegment extends Run {
  /** Gathers a plain segment's last few bytes into one read; longer reads pass it by. */
  private static final int TRAILER_BUFFER = 512;

  private final SegmentStore store;
  private final RunFile file;
  private final long offset;
  private final long storedBytes;
  private @Nullable SegmentReader reader;
  private boolean discarded;

  /** The lengths are as in a map's index, where both include the header of encryption. */
  DiskSegment(int firstMap, SegmentStore store, RunFile file, IndexRecord segment) {
    super(firstMap, segment.rawLength - store.cryptoPadding);
    this.store = store;
    this.file = file;
    offset = segment.startOffset;
    storedBytes = segment.partLength;
    file.retain();
  }

  @Override
  boolean inMemory() {
    return false;
  }

  @Override
  RunReader open() {
    reader = new SegmentReader(this, store.bufferBytes);
    return reader;
  }

  /** The segment's bytes, decrypted. Closing the stream frees the cipher's buffers. */
  InputStream openStored() throws IOException {
    // Ciphers and codecs read in small pieces, and each read of the range opens the file.
    boolean coded = store.codec != null || store.cryptoPadding > 0;
    int buffer = (int) Math.min(storedBytes, coded ? store.bufferBytes : TRAILER_BUFFER);
    InputStream stored =
        new BufferedInputStream(new FileRange(file.disk, file.path, offset, storedBytes), buffer);
    return IntermediateEncryptedStream.wrapIfNecessary(store.job, stored, storedBytes, file.path);
  }

  SegmentDecoder decode(InputStream stored) throws IOException {
    return new SegmentDecoder(stored, storedBytes - store.cryptoPadding, store.codec, store.job);
  }

  /** As in stock, records count as spilled when they come back from a reducer's own file. */
  void countRead(long records) {
    if (file.temporary) {
      store.spilledRecords.increment(records);
    }
  }

  @Override
  void discard() {
    if (discarded) {
      return;
    }
    discarded = true;
    if (reader != null) {
      reader.close();
      reader = null;
    }
    file.release();
  }

  @Override
  public String toString() {
    return "map output at byte " + offset + " of " + file.path;
  }
}
