package io.github.vmpowersort.jobs.records;

import java.io.IOException;
import java.lang.reflect.Field;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ReduceTask;
import org.apache.hadoop.mapreduce.ReduceContext;
import org.apache.hadoop.mapreduce.lib.reduce.WrappedReducer;
import org.apache.hadoop.mapreduce.task.ReduceContextImpl;
import org.jspecify.annotations.Nullable;

/**
 * A reducer's records, still serialized, straight from whichever shuffle merged them.
 *
 * <p>Hadoop's context copies and deserializes each record and takes about ten locks for it, which
 * costs more than the merge. No public method leads past the context, so this reads its fields.
 */
final class RawReduceInput {
  private static final int RECORDS_PER_REPORT = 4096;

  /** The task's view of the records: each step also reports progress. */
  private final RawKeyValueIterator reporting;

  private final RawKeyValueIterator records;
  private boolean hasRecord;
  private int stepsUntilReport;

  private RawReduceInput(Object context) throws ReflectiveOperationException {
    Object inner = read(WrappedReducer.Context.class, "reduceContext", context);
    reporting = (RawKeyValueIterator) read(ReduceContextImpl.class, "input", inner);
    // The context stands on the first record already.
    hasRecord = (Boolean) read(ReduceContextImpl.class, "hasMore", inner);
    if (reporting.getClass().getEnclosingClass() != ReduceTask.class) {
      throw new NoSuchFieldException("not the iterator of a reduce task");
    }
    records = (RawKeyValueIterator) read(reporting.getClass(), "val$rawIter", reporting);
  }

  /** Takes over an unread context. Returns null if it is not built as in the supported releases. */
  static @Nullable RawReduceInput of(ReduceContext<?, ?, ?, ?> context) {
    try {
      return new RawReduceInput(context);
    } catch (ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }

  private static Object read(Class<?> owner, String name, Object instance)
      throws ReflectiveOperationException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(instance);
  }

  boolean hasRecord() {
    return hasRecord;
  }

  DataInputBuffer key() throws IOException {
    return records.getKey();
  }

  DataInputBuffer value() throws IOException {
    return records.getValue();
  }

  void advance() throws IOException {
    if (--stepsUntilReport > 0) {
      hasRecord = records.next();
    } else {
      stepsUntilReport = RECORDS_PER_REPORT;
      hasRecord = reporting.next();
    }
  }
}
