package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.bench.probe.JobRecord;
import io.github.vmpowersort.jobs.bench.probe.Meters;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;

/** Made-up jobs of four maps and one reducer, whose tasks take as long as the job, half each. */
final class Records {
  private Records() {}

  static Measurement taking(Contender contender, double seconds) {
    return Measurement.ofChain(
        List.of(job("job", contender, 0, seconds, Map.of())), contender, seconds + 1);
  }

  /** {@code ours} has the operator's counters by name. */
  static JobRecord job(
      String name, Contender contender, double start, double end, Map<String, Integer> ours) {
    Configuration settings = new Configuration(false);
    settings.set(MRJobConfig.JOB_NAME, name);
    settings.setInt(MRJobConfig.NUM_MAPS, 4);
    Counters counters = new Counters();
    counters.findCounter(TaskCounter.MAP_INPUT_RECORDS).setValue(1);
    counters.findCounter(TaskCounter.CPU_MILLISECONDS).setValue(2_000);
    counters.findCounter(Meters.GROUP, contender.sortingClass()).setValue(4);
    counters.findCounter(Meters.GROUP, contender.shuffleClass()).setValue(1);
    counters.findCounter(Meters.GROUP, Meters.MAP_NANOS).setValue((long) ((end - start) * 5e8));
    counters.findCounter(Meters.GROUP, Meters.REDUCE_NANOS).setValue((long) ((end - start) * 5e8));
    ours.forEach(
        (counter, value) ->
            counters.findCounter(PowersortCounter.class.getName(), counter).setValue(value));
    JobRecord record = new JobRecord(new JobID("made-up", 1), settings, at(start), false);
    record.finish(JobStatus.State.SUCCEEDED, at(end), counters);
    return record;
  }

  private static Instant at(double seconds) {
    return Instant.ofEpochMilli((long) (seconds * 1e3));
  }
}
