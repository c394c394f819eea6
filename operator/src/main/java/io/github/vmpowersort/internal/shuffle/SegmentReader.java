package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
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
  public boolean next(Chunk chunk) throws IOException {
    int records;
    try {
      do {
        if (verified && position == limit) {
          chunk.clear();
          run.discard();
          return false;
        }
        refill();
        records = RecordScanner.scan(buffer, position, limit, chunk);
      } while (records == 0);
    } catch (IOException e) {
      close();
      throw new IOException("Cannot read the " + run + ": " + e.getMessage(), e);
    }
    position = chunk.to();
    run.countRead(records);
    return true;
  }

  /** Moves the cut-off record to the front, of a larger buffer if need be, and reads on. */
  private void refill() throws IOException {
    int kept = limit - position;
    long left = kept + unread;
    int record =
        kept == 0
            ? 0
            : RecordScanner.checkFits(RecordScanner.sizeAt(buffer, position, limit), left);
    int length = Math.max(record, (int) Math.min(left, bufferBytes));
    // One large record must not keep its buffer for the rest of the run.
    boolean suits = length <= buffer.length && buffer.length - Bytes.SLACK <= 2L * bufferBytes;
    byte[] target = suits ? buffer : new byte[withSlack(length)];
    System.arraycopy(buffer, position, target, 0, kept);
    buffer = target;
    position = 0;
    limit = length;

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
