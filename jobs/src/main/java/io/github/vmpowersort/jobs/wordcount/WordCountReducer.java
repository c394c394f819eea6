package io.github.vmpowersort.jobs.wordcount;

import io.github.vmpowersort.jobs.records.BlockReducer;
import java.io.IOException;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;

/** Writes each word and its total. */
final class WordCountReducer extends BlockReducer<LongWritable> {
  @Override
  protected void reduce(Text word, Iterable<LongWritable> counts, Context context)
      throws IOException, InterruptedException {
    long total = 0;
    for (LongWritable count : counts) {
      total += count.get();
    }
    block.append(word.getBytes(), 0, word.getLength());
    block.appendAscii('\t');
    block.appendDecimal(total);
    block.appendAscii('\n');
    endRecord(context);
  }
}
