package io.github.vmpowersort.jobs.terasort;

import static io.github.vmpowersort.formats.internal.TeraBatchReader.KEY_BYTES;
import static io.github.vmpowersort.formats.internal.TeraBatchReader.VALUE_BYTES;

import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.jobs.records.BatchMapper;
import java.io.IOException;
import org.apache.hadoop.io.Text;

/** Cuts each record into its key and its value. */
final class TeraSortMapper extends BatchMapper<Text> {
  private final Text key = new Text();
  private final Text value = new Text();

  @Override
  protected void mapBatch(RecordBatch batch, Context context)
      throws IOException, InterruptedException {
    for (int record = 0; record < batch.size(); record++) {
      key.set(batch.bytes(), batch.start(record), KEY_BYTES);
      value.set(batch.bytes(), batch.start(record) + KEY_BYTES, VALUE_BYTES);
      context.write(key, value);
    }
  }
}
