package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.RunReader;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run from disk a buffer at a time. The checksum is verified as the last buffer is filled,
 * so a damaged run never appears to end well.
 */
final class SegmentReader implements RunReader {
  private static final byte[] NO_BYTES = {};

  private final DiskSegment run;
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

  SegmentReader(DiskSegment run, int bufferBytes) {
    this.run = run;
    this.bufferBytes = bufferBytes;
    unread = run.bytes - SegmentDecoder.END_MARKER_BYTES;
  }

  @Override
  public long length() {
    return run.bytes;
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    try {
      if (unread == 0 && position == limit) {
        fill(0); // Verifies a run that has no records.
        chunk.clear();
        run.discard();
        return false;
      }
      run.countRead(readChunk(chunk));
    } catch (IOException e) {
      throw unreadable(e);
    }
    return true;
  }

  /** Returns the number of records that start in the chunk. */
  private int readChunk(Chunk chunk) throws IOException {
    while (true) {
      if (splitBytesLeft > 0) {
        return readPart(chunk, 0);
      }
      long left = limit - position + unread;
      int size = RecordScanner.checkFits(RecordScanner.sizeAt(buffer, position, limit), left);
      if (size > bufferBytes) {
        splitBytesLeft = size;
        return readPart(chunk, 1);
      }
      fill((int) Math.min(left, bufferBytes));
      int records = RecordScanner.scan(buffer, 0, limit, chunk);
      if (records > 0) {
        position = chunk.to;
        return records;
      }
    }
  }

  private int readPart(Chunk chunk, int records) throws IOException {
    fill(Math.min(splitBytesLeft, bufferBytes));
    splitBytesLeft -= limit;
    chunk.set(buffer, 0, 0, limit, records);
    chunk.continued = splitBytesLeft > 0;
    position = limit;
    return records;
  }

  private IOException unreadable(IOException cause) {
    return new IOException("Cannot read the " + run + ": " + cause.getMessage(), cause);
  }

  /** Moves what has not been shown to the front, and reads on until there are so many bytes. */
  private void fill(int length) throws IOException {
    int kept = limit - position;
    byte[] target = length <= buffer.length ? buffer : new byte[length + Bytes.SLACK];
    System.arraycopy(buffer, position, target, 0, kept);
    buffer = target;
    position = 0;
    limit = length;

    if (verified) {
      return;
    }
    if (decoder == null) {
      stored = run.openStored();
      decoder = run.decode(stored);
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
