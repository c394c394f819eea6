package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;

/** Too many runs in memory are merged with no combiner, and that merge may overflow to disk. */
class CollectorOverflowTest {
  static final class Emptying extends Reducer<Writable, BytesWritable, Writable, BytesWritable> {
    @Override
    protected void reduce(Writable key, Iterable<BytesWritable> values, Context context)
        throws IOException, InterruptedException {
      for (BytesWritable value : values) {
        value.setSize(0);
        context.write(key, value);
      }
    }
  }

  /**
   * The buffer is nearly full at its 129th run. Values of half a page and of a page pack well in
   * batches of their own, and badly once they are merged.
   */
  @Test
  void itsRecordsStillPassTheCombiner() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, 1)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, 300);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.95f);
      rig.job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, 10);
      rig.job.setClass(MRJobConfig.COMBINE_CLASS_ATTR, Emptying.class, Reducer.class);
      MapOutputCollector<Writable, Writable> collector = new PowersortCollector<>();
      rig.start(collector);

      Random random = new Random(1);
      BytesWritable halfPage = new BytesWritable(new byte[32_700]);
      BytesWritable page = new BytesWritable(new byte[65_000]);
      int records = 66 * 95;
      for (int i = 0; i < records; i++) {
        collector.collect(new IntWritable(random.nextInt()), i % 95 < 63 ? halfPage : page, 0);
      }

      assertThat(rig.finish().stream().mapToInt(row -> row.value().length))
          .hasSize(records)
          .containsOnly(Integer.BYTES);
      assertThat(rig.counter(PowersortCounter.SPILLS)).isPositive();
      assertThat(rig.counter(TaskCounter.COMBINE_INPUT_RECORDS)).isEqualTo(records);
    }
  }
}
