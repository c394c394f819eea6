package io.github.vmpowersort.jobs.records;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.TaskCounter;

/**
 * A reducer that only copies bytes to the output, and so can skip deserialization. Values are
 * {@link Text}, or {@code NullWritable}, which counts as empty. Where the serialized records are
 * out of reach it works as any reducer does, with the same output and counters.
 */
public abstract class CopyingReducer extends BlockReducer<Writable> {
  /** A view of a text's bytes. */
  public static final class Slice {
    public byte[] bytes = {};
    public int from;
    public int to;

    private void view(Text text) {
      bytes = text.getBytes();
      from = 0;
      to = text.getLength();
    }

    /** A serialized text is its length, then its bytes. The buffer's "length" is its end. */
    private void view(DataInputBuffer serialized) {
      bytes = serialized.getData();
      from = serialized.getPosition();
      to = serialized.getLength();
      from += from < to ? WritableUtils.decodeVIntSize(bytes[from]) : 0;
    }
  }

  private static final int RECORDS_PER_COUNT = 4096;

  private final Slice key = new Slice();
  private final Slice value = new Slice();

  /** Appends one record to the block, if it is to be kept, and tells whether it was. */
  protected abstract boolean copy(Slice key, Slice value, boolean firstOfKey);

  @Override
  public final void run(Context context) throws IOException, InterruptedException {
    RawReduceInput input = RawReduceInput.of(context);
    if (input == null || !(context.getGroupingComparator() instanceof Text.Comparator)) {
      super.run(context);
      return;
    }
    setup(context);
    Text previousKey = new Text();
    for (boolean first = true; input.hasRecord(); first = false) {
      copySome(input, previousKey, first, context);
    }
    cleanup(context);
  }

  /** Copies a few thousand records, and then counts them at once. */
  private void copySome(RawReduceInput input, Text previousKey, boolean first, Context context)
      throws IOException, InterruptedException {
    int records = 0;
    int keys = 0;
    for (; records < RECORDS_PER_COUNT && input.hasRecord(); records++, input.advance()) {
      key.view(input.key());
      boolean firstOfKey =
          !Arrays.equals(
                  key.bytes, key.from, key.to, previousKey.getBytes(), 0, previousKey.getLength())
              || (first && records == 0);
      if (firstOfKey) {
        keys++;
        previousKey.set(key.bytes, key.from, key.to - key.from);
      }
      value.view(input.value());
      if (copy(key, value, firstOfKey)) {
        endRecord(context);
      }
    }
    context.getCounter(TaskCounter.REDUCE_INPUT_RECORDS).increment(records);
    context.getCounter(TaskCounter.REDUCE_INPUT_GROUPS).increment(keys);
  }

  @Override
  protected final void reduce(Text text, Iterable<Writable> values, Context context)
      throws IOException, InterruptedException {
    boolean firstOfKey = true;
    for (Writable writable : values) {
      key.view(text);
      if (writable instanceof Text) {
        value.view((Text) writable);
      }
      if (copy(key, value, firstOfKey)) {
        endRecord(context);
      }
      firstOfKey = false;
    }
  }
}
