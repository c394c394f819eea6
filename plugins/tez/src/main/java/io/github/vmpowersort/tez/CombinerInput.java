package io.github.vmpowersort.tez;

import io.github.vmpowersort.spi.RecordCursor;
import java.io.IOException;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.util.Progress;
import org.apache.tez.runtime.library.common.sort.impl.TezRawKeyValueIterator;

/**
 * One partition of a merge, as Tez's combiners read it. They get copies, because {@link #hasNext}
 * moves the merge on while they may still hold the current record.
 */
final class CombinerInput implements TezRawKeyValueIterator {
  private final RecordCursor source;
  private final DataInputBuffer key = new DataInputBuffer();
  private final DataInputBuffer value = new DataInputBuffer();
  private final Progress progress = new Progress();
  private boolean lookedAhead;
  private boolean hasAhead = true;

  CombinerInput(RecordCursor source) {
    this.source = source;
  }

  @Override
  public boolean hasNext() throws IOException {
    if (!lookedAhead && hasAhead) {
      hasAhead = source.next();
      lookedAhead = true;
    }
    return hasAhead;
  }

  @Override
  public boolean next() throws IOException {
    if (!hasNext()) {
      return false;
    }
    lookedAhead = false;
    copy(source.keyOffset(), source.keyLength(), key);
    copy(source.valueOffset(), source.valueLength(), value);
    return true;
  }

  private void copy(int from, int length, DataInputBuffer field) {
    byte[] bytes = field.getData();
    if (bytes.length < length) {
      bytes = new byte[Math.max(length, 2 * bytes.length)];
    }
    System.arraycopy(source.array(), from, bytes, 0, length);
    field.reset(bytes, length);
  }

  @Override
  public DataInputBuffer getKey() {
    return key;
  }

  @Override
  public DataInputBuffer getValue() {
    return value;
  }

  /** As in the spills of Tez's sorter, it is the combiner's comparator that finds the groups. */
  @Override
  public boolean isSameKey() {
    return false;
  }

  @Override
  public Progress getProgress() {
    return progress;
  }

  @Override
  public void close() {}
}
