package io.github.vmpowersort.jobs;

import java.io.IOException;
import org.apache.hadoop.io.Text;

/** Joins each key and value into a record again. */
final class TeraSortReducer extends BlockReducer<Text> {
  @Override
  protected void reduce(Text key, Iterable<Text> values, Context context)
      throws IOException, InterruptedException {
    for (Text value : values) {
      block.append(key);
      block.append(value);
      endRecord(context);
    }
  }
}
