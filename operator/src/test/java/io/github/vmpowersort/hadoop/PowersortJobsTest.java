package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.junit.jupiter.api.Test;

class PowersortJobsTest {
  private static final Map<String, String> PLUG_INS =
      Map.of(
          "mapreduce.job.map.output.collector.class",
          PowersortCollector.class.getName(),
          "map.sort.class",
          PowersortSorter.class.getName(),
          "mapreduce.job.reduce.shuffle.consumer.plugin.class",
          PowersortShuffle.class.getName(),
          "io.compression.codec.zstd.buffersize",
          "131072");

  @Test
  void enableSetsThePlugInsAndASafeZstandardBuffer() throws IOException {
    Job job = Job.getInstance();

    PowersortJobs.enable(job);

    assertThat(job.getConfiguration().getValByRegex(".*")).containsAllEntriesOf(PLUG_INS);
  }

  @Test
  void theConfigurationFileSetsTheSameAndNoMore() {
    Configuration settings = new Configuration(false);

    settings.addResource(new Path(new File("../conf/vm-powersort.xml").toURI()));

    assertThat(settings.getValByRegex(".*")).isEqualTo(PLUG_INS);
  }
}
