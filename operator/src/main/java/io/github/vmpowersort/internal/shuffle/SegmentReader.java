package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.RunReader;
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

  private final DiskRun run;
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

  SegmentReader(DiskRun run, int bufferBytes) {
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

  /** Returns the number of records, which is at least one. */
  private int readChunk(Chunk chunk) throws IOException {
    while (true) {
      int kept = limit - position;
      long left = kept + unread;
      int size = RecordScanner.checkFits(RecordScanner.sizeAt(buffer, position, limit), left);
      if (size > bufferBytes) {
        // Of all the runs in a merge, only the one whose turn it is may hold a large value.
        int keyTo =
            Framing.keyFrom(buffer, position) - position + Framing.lengthAt(buffer, position);
        fill(Math.max(kept, keyTo));
        chunk.set(buffer, 0, 0, size, 1);
        chunk.setValuePending(true);
        return 1;
      }
      fill((int) Math.min(left, bufferBytes));
      int records = RecordScanner.scan(buffer, 0, limit, chunk);
      if (records > 0) {
        position = chunk.to();
        return records;
      }
    }
  }

  @Override
  public void loadValue(Chunk chunk) throws IOException {
    try {
      fill(chunk.to());
    } catch (IOException e) {
      throw unreadable(e);
    }
    chunk.set(buffer, 0, 0, limit, 1);
    chunk.setValuePending(false);
    position = limit;
  }

  private IOException unreadable(IOException cause) {
    return new IOException("Cannot read the " + run + ": " + cause.getMessage(), cause);
  }

  /** Moves what has not been shown to the front, and reads on until there are so many bytes. */
  private void fill(int length) throws IOException {
    int kept = limit - position;
    // One large record must not keep its buffer for the rest of the run.
    boolean suits = length <= buffer.length && buffer.length - Bytes.SLACK <= 2L * bufferBytes;
    byte[] target = suits ? buffer : new byte[withSlack(length)];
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

  private static int withSlack(int length) {
    return (int) Math.min(ShuffleBudget.LARGEST_ARRAY, (long) length + Bytes.SLACK);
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
