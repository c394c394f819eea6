package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.internal.FieldLayout;
import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.RecordBatch;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/** A cursor over all lines of one file, for use outside the job's record readers. */
final class LineCursor implements Closeable {
  /** The line, without its end. */
  final Text text = new Text();

  private final SortPlan plan;
  private final LineBatchReader reader;
  private int index = -1;
  private long number;

  LineCursor(Path file, Configuration settings) throws IOException {
    plan = new SortPlan(settings);
    reader = new LineBatchReader(plan.lineEnds());
    reader.open(new FileSplit(file, 0, Long.MAX_VALUE, new String[0]), settings);
  }

  /** Moves to the next line, and tells whether there was one. */
  boolean next() throws IOException {
    RecordBatch batch = reader.getCurrentValue();
    if (index + 1 < batch.size()) {
      index++;
    } else if (reader.nextKeyValue()) {
      index = 0;
    } else {
      return false;
    }
    text.set(batch.bytes(), batch.start(index), batch.end(index) - batch.start(index));
    number++;
    return true;
  }

  /** Moves to the header: the first line that is neither skipped nor blank. */
  boolean toHeader() throws IOException {
    int skipped = plan.skippedLines();
    while (next()) {
      if (number > skipped
          && FieldLayout.skipBlanks(text.getBytes(), 0, text.getLength()) < text.getLength()) {
        return true;
      }
    }
    return false;
  }

  /** The line's number, from 1. */
  long number() {
    return number;
  }

  long offset() {
    return reader.getCurrentValue().offset(index);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
