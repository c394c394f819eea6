package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.jobs.records.CopyingReducer;
import io.github.vmpowersort.jobs.sort.csv.CsvKeys;
import java.io.IOException;

/** Writes the header, then the sorted lines. */
final class SortReducer extends CopyingReducer {
  private boolean unique;
  private boolean csv;
  private boolean lineIsKey;
  private char terminator;

  @Override
  protected void setup(Context context) throws IOException, InterruptedException {
    SortPlan plan = new SortPlan(context.getConfiguration());
    unique = plan.isUnique();
    csv = plan.isCsv();
    lineIsKey = plan.lineIsKey();
    terminator = plan.lineEnds().terminator();
    if (plan.hasHeader() && context.getTaskAttemptID().getTaskID().getId() == 0) {
      byte[] header = plan.header();
      appendLine(header, 0, header.length);
      endRecord(context);
    }
  }

  @Override
  protected boolean copy(Slice key, Slice value, boolean firstOfKey) {
    if (unique && !firstOfKey && !(csv && CsvKeys.lacksANumber(key.bytes, key.to))) {
      return false;
    }
    Slice line = lineIsKey ? key : value;
    appendLine(line.bytes, line.from, line.to);
    return true;
  }

  private void appendLine(byte[] bytes, int from, int to) {
    block.append(bytes, from, to);
    block.appendAscii(terminator);
  }
}
