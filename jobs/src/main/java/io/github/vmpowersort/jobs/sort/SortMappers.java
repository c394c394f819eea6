package io.github.vmpowersort.jobs.sort;

import static java.util.Objects.requireNonNull;

import io.github.vmpowersort.formats.KeyFields;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.jobs.records.BatchMapper;
import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.jspecify.annotations.Nullable;

/** The mappers of {@code sort}. Each leaves out the header, which the first reducer writes. */
final class SortMappers {
  private SortMappers() {}

  private abstract static class LineMapper<V> extends BatchMapper<V> {
    final Text line = new Text();
    private boolean hasHeader;

    abstract void writeLine(Context context) throws IOException, InterruptedException;

    @Override
    protected void setup(Context context) {
      hasHeader = new SortPlan(context.getConfiguration()).hasHeader();
    }

    @Override
    protected final void mapBatch(RecordBatch lines, Context context)
        throws IOException, InterruptedException {
      for (int i = hasHeader && lines.startsFile() ? 1 : 0; i < lines.size(); i++) {
        line.set(lines.bytes(), lines.start(i), lines.end(i) - lines.start(i));
        writeLine(context);
      }
    }
  }

  /** The line is its own key, so it travels once. */
  static final class WholeLines extends LineMapper<NullWritable> {
    @Override
    void writeLine(Context context) throws IOException, InterruptedException {
      context.write(line, NullWritable.get());
    }
  }

  /** Emits the encoded key fields, and the line. */
  static final class KeyedLines extends LineMapper<Text> {
    private final Text key = new Text();
    private @Nullable KeyFields fields;

    @Override
    protected void setup(Context context) {
      super.setup(context);
      SortPlan plan = new SortPlan(context.getConfiguration());
      fields =
          plan.separator() == SortPlan.BLANKS
              ? KeyFields.separatedByBlanks(plan.keys())
              : KeyFields.separatedBy((byte) plan.separator(), plan.keys());
    }

    @Override
    void writeLine(Context context) throws IOException, InterruptedException {
      requireNonNull(fields).encode(line.getBytes(), 0, line.getLength(), key);
      context.write(key, line);
    }
  }

  /** Emits the encoded key cells, and the row as it was written. */
  static final class KeyedRows extends Mapper<NullWritable, CsvRows, Text, Text> {
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      SortPlan plan = new SortPlan(context.getConfiguration());
      boolean hasHeader = plan.hasHeader();
      CsvKeys keys = new CsvKeys(plan.keys(), (char) plan.separator());
      Text key = new Text();
      while (context.nextKeyValue()) {
        CsvRows row = context.getCurrentValue();
        if (!(hasHeader && row.isFirst())) {
          keys.encode(row, key);
          context.write(key, row.source());
        }
      }
    }
  }
}
