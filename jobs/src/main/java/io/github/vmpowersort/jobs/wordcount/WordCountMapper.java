package io.github.vmpowersort.jobs.wordcount;

import io.github.vmpowersort.formats.internal.ByteSearch;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.jobs.records.BatchMapper;
import java.io.IOException;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;

/** Emits each word, with a count of one. */
final class WordCountMapper extends BatchMapper<LongWritable> {
  private final Text word = new Text();
  private final LongWritable one = new LongWritable(1);

  @Override
  protected void mapBatch(RecordBatch lines, Context context)
      throws IOException, InterruptedException {
    // Line ends are white space too, so the batch is one text, and white space follows it.
    byte[] text = lines.bytes();
    int limit = lines.end(lines.size() - 1);
    int start = lines.start(0);
    while (start < limit) {
      int end = ByteSearch.indexOfBelow(text, start, ' ' + 1);
      while (!isWhiteSpace(text[end])) {
        end = ByteSearch.indexOfBelow(text, end + 1, ' ' + 1);
      }
      if (end > start) {
        word.set(text, start, end - start);
        context.write(word, one);
      }
      start = end + 1;
    }
  }

  /** Tests for space, tab, LF, VT, FF and CR, given a byte up to space, in a single branch. */
  private static boolean isWhiteSpace(byte control) {
    return ((1L << ' ' | 0x1FL << '\t') >>> control & 1) != 0;
  }
}
