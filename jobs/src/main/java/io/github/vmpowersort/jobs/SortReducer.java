package io.github.vmpowersort.jobs;

import java.io.IOException;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;

/** Writes sorted lines: the values, or the keys where there are no values. */
final class SortReducer extends BlockReducer<Writable> {
  private boolean unique;

  @Override
  protected void setup(Context context) throws IOException, InterruptedException {
    SortPlan plan = new SortPlan(context.getConfiguration());
    unique = plan.isUnique();
    if (plan.hasHeader() && context.getTaskAttemptID().getTaskID().getId() == 0) {
      writeLine(new Text(plan.header()), context);
    }
  }

  @Override
  protected void reduce(Text key, Iterable<Writable> values, Context context)
      throws IOException, InterruptedException {
    for (Writable value : values) {
      writeLine(value instanceof Text ? (Text) value : key, context);
      if (unique) {
        return;
      }
    }
  }

  private void writeLine(Text line, Context context) throws IOException, InterruptedException {
    block.append(line);
    block.appendAscii('\n');
    endRecord(context);
  }
}
