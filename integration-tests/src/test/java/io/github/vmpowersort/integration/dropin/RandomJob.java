package io.github.vmpowersort.integration.dropin;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.JoiningCombiner;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** A job whose keys, order, sizes and settings all come from one seed. */
record RandomJob(JobConf job, Api api, List<Emitted> records, String description) {
  static RandomJob of(long seed, int mostPartitions) {
    Random random = new Random(new java.util.SplittableRandom(seed).nextLong());
    JobConf job = Jobs.small(1 + random.nextInt(pick(random, 1, 4, mostPartitions)));
    Map<String, Object> settings = new TreeMap<>();
    settings.put(MRJobConfig.IO_SORT_MB, pick(random, 1, 1, 1, 2, 8));
    settings.put(MRJobConfig.IO_SORT_FACTOR, pick(random, 2, 3, 10));
    // Not 1.0, at which stock's buffer sometimes overwrites its own index.
    settings.put(MRJobConfig.MAP_SORT_SPILL_PERCENT, pick(random, 0.2, 0.8, 0.8, 0.95));
    settings.put(MRJobConfig.INDEX_CACHE_MEMORY_LIMIT, pick(random, 0, 100, 1 << 20));
    settings.put(MRJobConfig.MAP_COMBINE_MIN_SPILLS, pick(random, 1, 3, 1000));
    settings.put(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, random.nextInt(5) == 0);
    settings.put(MRJobConfig.MAP_OUTPUT_COMPRESS, random.nextInt(3) == 0);
    settings.put(
        MRJobConfig.MAP_OUTPUT_COMPRESS_CODEC,
        pick(random, DefaultCodec.class, Lz4Codec.class, SnappyCodec.class).getName());
    settings.put(
        MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, pick(random, 200_000, 2_000_000, 50_000_000));
    settings.put(MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, pick(random, 0.0, 0.5));
    settings.put("mapreduce.local.map.tasks.maximum", pick(random, 1, 2));
    settings.forEach((name, value) -> job.set(name, value.toString()));

    Api api = pick(random, Api.values());
    boolean combiner = random.nextInt(3) == 0;
    if (combiner) {
      JoiningCombiner.use(api, job);
    }
    Workload workload = workload(random);
    String description =
        "seed %d: %s, %s API, %d partitions, combiner %s, %s"
            .formatted(seed, workload, api, job.getNumReduceTasks(), combiner, settings);
    return new RandomJob(job, api, workload.generate(job, seed), description);
  }

  private static Workload workload(Random random) {
    KeyKind keys =
        random.nextBoolean()
            ? pick(random, KeyKind.TEXT, KeyKind.BYTES, KeyKind.LONG)
            : pick(random, KeyKind.values());
    int padding = pick(random, 0, 20, 200, 3000, 60_000);
    int mostRecords =
        keys == KeyKind.JAVA_SERIALIZATION || keys == KeyKind.KEY_FIELDS ? 3_000 : 80_000;
    int count = 1 + random.nextInt(Math.min(mostRecords, 6_000_000 / (padding + 1)));
    return new Workload(
        keys,
        pick(random, Shape.values()),
        count,
        pick(random, 1, 30, count / 4 + 1, count),
        padding);
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return description;
  }
}
