package io.github.vmpowersort.jobs.sort;

import static java.util.Objects.requireNonNull;

import io.github.vmpowersort.formats.KeyFields;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.jobs.records.BatchMapper;
import io.github.vmpowersort.jobs.sort.csv.CsvKeys;
import io.github.vmpowersort.jobs.sort.csv.CsvRows;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/** The mappers of {@code sort}. Each leaves out the header, which the first reducer writes. */
final class SortMappers {
  private SortMappers() {}

  private abstract static class LineMapper<V> extends BatchMapper<V> {
    final Text line = new Text();

    /** The lines that start before this offset are the header, or stand above it. */
    private long dataStart;

    abstract void writeLine(Context context) throws IOException, InterruptedException;

    @Override
    protected void setup(Context context) throws IOException {
      if (new SortPlan(context.getConfiguration()).wantsHeader()) {
        // Blank lines can push the header into any split, so every map looks for it.
        Path file = ((FileSplit) context.getInputSplit()).getPath();
        try (LineCursor lines = new LineCursor(file, context.getConfiguration())) {
          dataStart = lines.toHeader() ? lines.offset() + 1 : Long.MAX_VALUE;
        }
      }
    }

    @Override
    protected final void mapBatch(RecordBatch lines, Context context)
        throws IOException, InterruptedException {
      int first = 0;
      while (first < lines.size() && lines.offset(first) < dataStart) {
        first++;
      }
      for (int i = first; i < lines.size(); i++) {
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
    protected void setup(Context context) throws IOException {
      super.setup(context);
      fields = new SortPlan(context.getConfiguration()).keyFields();
    }

    @Override
    void writeLine(Context context) throws IOException, InterruptedException {
      requireNonNull(fields).encode(line.getBytes(), 0, line.getLength(), key);
      context.write(key, line);
    }
  }

  /** Emits the encoded key cells, and the row as it was written. */
  static final class KeyedRows extends Mapper<NullWritable, CsvRows, Text, Text> {
    private static final int ROWS_PER_BATCH = 512;

    @Override
    public void run(Context context) throws IOException, InterruptedException {
      Configuration settings = context.getConfiguration();
      CsvKeys keys = new SortPlan(settings).csvKeys();
      Text key = new Text();
      Text source = new Text();
      long counted = 0;
      while (context.nextKeyValue()) {
        CsvRows rows = context.getCurrentValue();
        int taken = 0;
        do {
          keys.encode(rows, key);
          rows.copySource(source);
          context.write(key, source);
        } while (++taken < ROWS_PER_BATCH && rows.next());
        // Hadoop has counted the batch as one record.
        context.getCounter(TaskCounter.MAP_INPUT_RECORDS).increment(rows.count() - counted - 1);
        counted = rows.count();
      }
    }
  }
}
