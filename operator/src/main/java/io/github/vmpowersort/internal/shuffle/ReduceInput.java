package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.RunReader;
import java.io.IOException;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.util.Progress;

/** The last merge, as a reduce task reads it. It takes no lock: Hadoop calls it for each record. */
final class ReduceInput implements RawKeyValueIterator {
  private final RunReader merged;
  private final boolean oldApi;
  private final Chunk chunk = new Chunk();
  private final DataInputBuffer key = new DataInputBuffer();
  private final DataInputBuffer value = new DataInputBuffer();
  private final DataOutputBuffer keyCopy = new DataOutputBuffer();
  private final DataOutputBuffer valueCopy = new DataOutputBuffer();
  private final ReadProgress progress;
  private int position;
  private boolean ended;
  private boolean closed;

  ReduceInput(RunReader merged, long expectedBytes, boolean oldApi) {
    this.merged = merged;
    this.oldApi = oldApi;
    progress = new ReadProgress(expectedBytes);
  }

  @Override
  public boolean next() throws IOException {
    if (position == chunk.to() && !nextChunk()) {
      return false;
    }
    byte[] bytes = chunk.bytes();
    int keyLength = bytes[position];
    int valueLength = bytes[position + 1];
    int keyFrom = position + 2;
    if ((keyLength | valueLength) < 0) {
      keyLength = Framing.lengthAt(bytes, position);
      keyFrom = Framing.keyFrom(bytes, position);
      valueLength = Framing.recordTo(bytes, position) - keyFrom - keyLength;
    }
    position = keyFrom + keyLength + valueLength;
    show(key, keyCopy, bytes, keyFrom, keyLength);
    show(value, valueCopy, bytes, keyFrom + keyLength, valueLength);
    return true;
  }

  private void show(DataInputBuffer view, DataOutputBuffer copy, byte[] bytes, int from, int length)
      throws IOException {
    if (oldApi) {
      // The old API takes a buffer's end for its length, which is right only from position 0. A
      // deserializer that reads to the end of its input would run on into the next record.
      copy.reset();
      copy.write(bytes, from, length);
      view.reset(copy.getData(), length);
    } else {
      view.reset(bytes, from, length);
    }
  }

  private boolean nextChunk() throws IOException {
    if (ended) {
      return false;
    }
    if (closed) {
      throw new IOException("The reducer's input has been closed, or has failed");
    }
    boolean found = false;
    try {
      found = merged.next(chunk);
      ended = !found;
    } finally {
      if (!found) {
        close();
      }
    }
    position = chunk.from();
    progress.fraction = found ? progress.fraction + (chunk.to() - position) * progress.perByte : 1;
    return found;
  }

  @Override
  public DataInputBuffer getKey() {
    return key;
  }

  @Override
  public DataInputBuffer getValue() {
    return value;
  }

  @Override
  public Progress getProgress() {
    return progress;
  }

  @Override
  public void close() {
    closed = true;
    IOUtils.closeStream(merged);
    chunk.clear();
    position = 0;
  }

  /** Hadoop's own class takes its lock twice for each look. */
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // Only the reducer's thread sees it.
  private static final class ReadProgress extends Progress {
    final double perByte;
    double fraction;

    ReadProgress(long expectedBytes) {
      perByte = 1.0 / Math.max(1, expectedBytes);
    }

    @Override
    public float getProgress() {
      return (float) fraction;
    }

    @Override
    public float get() {
      return getProgress();
    }
  }
}
