package io.github.vmpowersort.jobs.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortJobs;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;

class ContenderTest {
  private final Configuration job = new Configuration(false);

  @Test
  void stockIsStockEvenForADriverThatEnablesPowersort() {
    PowersortJobs.enable(job);

    Contender.STOCK.enter(job);
    Meters.uninstall(job);

    assertThat(job.get(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR))
        .isEqualTo("org.apache.hadoop.mapred.MapTask$MapOutputBuffer");
    assertThat(job.get(MRJobConfig.MAP_SORT_CLASS)).isEqualTo("org.apache.hadoop.util.QuickSort");
    assertThat(job.get(MRConfig.SHUFFLE_CONSUMER_PLUGIN))
        .isEqualTo("org.apache.hadoop.mapreduce.task.reduce.Shuffle");
  }

  @Test
  void jobKeepsAClassOfItsOwn() {
    job.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, "my.Shuffle");

    Contender.COLLECTOR.enter(job);

    assertThat(job.get(MRConfig.SHUFFLE_CONSUMER_PLUGIN)).isEqualTo("my.Shuffle");
    assertThat(job.get(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR))
        .isEqualTo(MeteredCollector.class.getName());
  }

  @Test
  void tunedRaisesSettingsButLowersNone() {
    job.setInt(MRJobConfig.IO_SORT_MB, 1_000);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 10);

    Contender.TUNED.enter(job);

    assertThat(job.get(MRJobConfig.IO_SORT_MB)).isEqualTo("1000");
    assertThat(job.get(MRJobConfig.IO_SORT_FACTOR)).isEqualTo("100");
  }
}
