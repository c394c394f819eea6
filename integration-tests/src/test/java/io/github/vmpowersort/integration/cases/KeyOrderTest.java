package io.github.vmpowersort.integration.cases;

import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.workload.FirstLetterComparator;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys on which a prefix could disagree with the job's comparator. The comparator decides. */
class KeyOrderTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "JAVA_SERIALIZATION")
  void awkwardKeysFollowTheJobsComparator(KeyKind keys) throws Exception {
    JobConf job = Jobs.small(2);

    DropIn.assertAllEnginesAgree(job, Workload.spilling(keys).generate(job, 1));
  }

  /** Without a merge of spills, the sorter's own stability shows too. */
  @ParameterizedTest
  @EnumSource
  void awkwardKeysFollowTheJobsComparatorInMemory(KeyKind keys) throws Exception {
    JobConf job = Jobs.small(2);
    job.setInt(MRJobConfig.IO_SORT_MB, 8);

    DropIn.assertAllEnginesAgree(
        job, new Workload(keys, Shape.RANDOM, 2_000, 700, 0).generate(job, 2));
  }

  @Test
  void sharedPrefixThatEndsLateIsNotAssumed() throws Exception {
    JobConf job = Jobs.small(1);
    Random random = new Random(1);
    List<Emitted> records = new ArrayList<>();
    String shared = "https://www.example.org/a/long/path/";
    for (int i = 0; i < 60_000; i++) {
      // The shared part shrinks as the map goes on, and one key in 5,000 has none of it.
      int length = i % 5_000 == 4_999 ? 0 : shared.length() - i / 2_000;
      String key = shared.substring(0, length) + Integer.toString(random.nextInt(40_000), 36);
      records.add(new Emitted(new Text(key), new Text(String.valueOf(i)), 0));
    }

    DropIn.assertAllEnginesAgree(job, records);
  }

  @Test
  void keysThatAreEqualButNotTheSameBytesKeepEmitOrder() throws Exception {
    JobConf job = Jobs.small(1);
    job.setOutputKeyComparatorClass(FirstLetterComparator.class);

    DropIn.assertAllEnginesAgree(job, FirstLetterComparator.records(9_000));
  }

  /** Whoever registers last decides a class's order, so the key's class alone proves nothing. */
  @Test
  void comparatorRegisteredOverABuiltInOneDecides() throws Exception {
    WritableComparator builtIn = WritableComparator.get(LongWritable.class);
    WritableComparator.define(LongWritable.class, new LongWritable.DecreasingComparator());
    try {
      JobConf job = Jobs.small(2);

      DropIn.assertAllEnginesAgree(job, Workload.spilling(KeyKind.LONG).generate(job, 1));
    } finally {
      WritableComparator.define(LongWritable.class, builtIn);
    }
  }

  /** A byte-order comparator on a key that it was not made for reads the key as it likes. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        IntWritable.Comparator.class,
        FloatWritable.Comparator.class,
        BytesWritable.Comparator.class
      })
  void builtInComparatorOnAnotherKeyClassDecides(Class<? extends RawComparator<?>> comparator)
      throws Exception {
    JobConf job = Jobs.small(2);
    job.setOutputKeyComparatorClass(comparator);

    DropIn.assertAllEnginesAgree(job, Workload.spilling(KeyKind.LONG).generate(job, 1));
  }
}
