package io.github.vmpowersort.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;

/** The same holds a record at a time, as a combiner reads a merge. */
class GuessedRecordsTest extends GuessedStretchTest {
  @Override
  void move(RecordMerge merge, PageWriter out, Comparator<Integer> keys) throws IOException {
    Integer previous = null;
    int falseRepeats = 0;
    for (MergedRecords records = merge.records(); records.next(); ) {
      int key = Bytes.getInt(records.bytes(), records.keyFrom());
      if (records.repeatsKey() && !comparatorLies && keys.compare(previous, key) != 0) {
        falseRepeats++;
      }
      previous = key;
      out.append(records.bytes(), records.keyFrom() - 2, records.valueTo());
    }
    assertThat(falseRepeats).isZero();
  }
}
