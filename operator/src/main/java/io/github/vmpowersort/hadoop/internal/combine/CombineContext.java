package io.github.vmpowersort.hadoop.internal.combine;

import io.github.vmpowersort.hadoop.internal.serial.FieldView;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.spi.RecordCursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapreduce.ReduceContext;
import org.apache.hadoop.mapreduce.task.TaskInputOutputContextImpl;
import org.jspecify.annotations.Nullable;

/**
 * What a combiner of the new API sees. As in a reducer, the key object is read again with each
 * value, and a group goes on for as long as each serialized key matches the one before it.
 */
final class CombineContext<K, V> extends TaskInputOutputContextImpl<K, V, K, V>
    implements ReduceContext<K, V, K, V> {
  private final CombinerInput<K, V> input;
  private final RawComparator<K> grouping;
  private final FieldView keyAhead;
  private final boolean groupsEqualKeys;
  private final MarkedValues<V> marks;
  private final Values values = new Values();
  private @Nullable K key;
  private @Nullable V value;
  private byte[] rawKey = new byte[64];
  private int rawKeyLength;

  /** Whether the record ahead belongs to the current group. */
  private boolean groupGoesOn;

  /** Whether the current value opens its group and has not been handed out. */
  private boolean valueWaits;

  CombineContext(NewApiCombiner<K, V> combiner) {
    super(combiner.job, combiner.task, combiner.writer, null, combiner.reporter);
    input = combiner.input;
    grouping = combiner.grouping;
    keyAhead = FieldView.forComparator(grouping);
    groupsEqualKeys = combiner.groupsEqualKeys;
    marks = new MarkedValues<>(combiner.job, combiner.task);
  }

  @Override
  public boolean nextKey() throws IOException {
    while (groupGoesOn) {
      nextKeyValue();
    }
    return input.hasRecord() && nextKeyValue();
  }

  @Override
  @NotInlined
  public boolean nextKeyValue() throws IOException {
    if (!input.hasRecord()) {
      key = null;
      value = null;
      return false;
    }
    RecordCursor ahead = input.ahead();
    valueWaits = !groupGoesOn;
    read(
        ahead.array(),
        ahead.keyOffset(),
        ahead.valueOffset(),
        ahead.valueOffset() + ahead.valueLength());
    if (!groupsEqualKeys || !ahead.repeatsKey()) {
      keepKey(ahead);
    }
    groupGoesOn = false;
    input.advance();
    input.counted++;
    groupGoesOn =
        input.hasRecord() && ((groupsEqualKeys && ahead.repeatsKey()) || matchesKey(ahead));
    return true;
  }

  /** The objects are mostly reused, and storing a reference costs more than comparing it. */
  @SuppressWarnings("ReferenceEquality")
  private void read(byte[] bytes, int keyFrom, int keyTo, int valueTo) throws IOException {
    K nextKey = input.readKey(key, bytes, keyFrom, keyTo);
    V nextValue = input.readValue(value, bytes, keyTo, valueTo);
    if (nextKey != key || nextValue != value) {
      key = nextKey;
      value = nextValue;
    }
    marks.record(bytes, keyTo, valueTo);
  }

  @NotInlined
  private void keepKey(RecordCursor record) {
    rawKeyLength = record.valueOffset() - record.keyOffset();
    if (rawKeyLength > rawKey.length) {
      rawKey = new byte[rawKeyLength];
    }
    System.arraycopy(record.array(), record.keyOffset(), rawKey, 0, rawKeyLength);
  }

  private boolean matchesKey(RecordCursor record) {
    keyAhead.show(record.array(), record.keyOffset(), record.valueOffset());
    DataInputBuffer next = keyAhead.buffer();
    int length = record.valueOffset() - record.keyOffset();
    return grouping.compare(rawKey, 0, rawKeyLength, next.getData(), next.getPosition(), length)
        == 0;
  }

  @Override
  public @Nullable K getCurrentKey() {
    return key;
  }

  @Override
  public @Nullable V getCurrentValue() {
    return value;
  }

  @Override
  public Iterable<V> getValues() {
    return () -> values;
  }

  private final class Values implements ReduceContext.ValueIterator<V> {
    @Override
    public boolean hasNext() {
      return valueWaits || groupGoesOn || marks.hasReplay();
    }

    @Override
    public @Nullable V next() {
      try {
        if (marks.hasReplay()) {
          value = marks.replay(input, value);
          valueWaits = false;
        } else if (valueWaits) {
          valueWaits = false;
        } else if (groupGoesOn) {
          nextKeyValue();
        } else {
          throw new NoSuchElementException("The key has no more values");
        }
        return value;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void mark() throws IOException {
      marks.mark(Objects.requireNonNull(value));
    }

    @Override
    public void reset() throws IOException {
      marks.reset();
    }

    @Override
    public void clearMark() throws IOException {
      marks.clearMark();
    }

    @Override
    public void resetBackupStore() throws IOException {
      marks.clear();
    }
  }
}
