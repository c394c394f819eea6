package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.RunReader;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads an IFile segment a buffer at a time. The checksum is verified as the last buffer is filled,
 * so a damaged run never appears to end well.
 */
final class SegmentReader implements RunReader {
  /** Opens the segment's stored bytes, decrypted. The reader closes the stream. */
  interface Source {
    InputStream open() throws IOException;
  }

  private static final byte[] NO_BYTES = {};

  private final Source source;
  private final long storedBytes;
  private final long decodedBytes;
  private final boolean compressed;
  private final SegmentStore store;
  private final int bufferBytes;
  private @Nullable InputStream stored;
  private @Nullable SegmentDecoder decoder;
  private boolean verified;

  /** Bytes of records that are not in the buffer yet. */
  private long unread;

  private byte[] buffer = NO_BYTES;

  /** The bytes {@code [position, limit)} of the buffer start a record, and have not been shown. */
  private int position;

  private int limit;

  /** What is left of a record that is larger than the buffer, and so is handed out in parts. */
  private int splitBytesLeft;

  /** It takes no memory before the first read. */
  SegmentReader(
      Source source, long storedBytes, long decodedBytes, boolean compressed, SegmentStore store) {
    this.source = source;
    this.storedBytes = storedBytes;
    this.decodedBytes = decodedBytes;
    this.compressed = compressed;
    this.store = store;
    bufferBytes = store.bufferBytes;
    unread = decodedBytes - SegmentDecoder.END_MARKER_BYTES;
  }

  @Override
  public long length() {
    return decodedBytes;
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    if (unread == 0 && position == limit) {
      fill(0); // This verifies a run that has no records.
      chunk.clear();
      return false;
    }
    readChunk(chunk);
    return true;
  }

  private void readChunk(Chunk chunk) throws IOException {
    while (true) {
      if (splitBytesLeft > 0) {
        readPart(chunk, 0);
        return;
      }
      long left = limit - position + unread;
      int size = RecordScanner.checkFits(RecordScanner.sizeAt(buffer, position, limit), left);
      if (size > bufferBytes) {
        splitBytesLeft = size;
        readPart(chunk, 1);
        return;
      }
      fill((int) Math.min(left, bufferBytes));
      if (RecordScanner.scan(buffer, 0, limit, chunk) > 0) {
        position = chunk.to;
        return;
      }
    }
  }

  private void readPart(Chunk chunk, int records) throws IOException {
    fill(Math.min(splitBytesLeft, bufferBytes));
    splitBytesLeft -= limit;
    chunk.set(buffer, 0, 0, limit, records);
    chunk.continued = splitBytesLeft > 0;
    position = limit;
  }

  /** Moves what has not been shown to the front, and reads on until there are so many bytes. */
  private void fill(int length) throws IOException {
    int kept = limit - position;
    assert kept <= length && length <= bufferBytes;
    byte[] target = length <= buffer.length ? buffer : new byte[length + Bytes.SLACK];
    System.arraycopy(buffer, position, target, 0, kept);
    buffer = target;
    position = 0;
    limit = length;

    if (verified) {
      return;
    }
    if (decoder == null) {
      stored = source.open();
      decoder = new SegmentDecoder(stored, storedBytes, store.codecIf(compressed), store.job);
    }
    decoder.readFully(buffer, kept, length - kept);
    unread -= length - kept;
    if (unread == 0) {
      decoder.finish();
      verified = true;
      closeStreams();
    }
  }

  private void closeStreams() {
    if (decoder != null) {
      decoder.close();
      decoder = null;
    }
    IOUtils.closeStream(stored);
    stored = null;
  }

  @Override
  public void close() {
    closeStreams();
    buffer = NO_BYTES;
    position = 0;
    limit = 0;
  }
}
