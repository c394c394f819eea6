package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.key.FieldOrder;
import io.github.vmpowersort.key.FieldType;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Hadoop's buffer sorts and combines on one thread. So all instances of a job's comparator, which
 * also groups the combiner's keys, may share static scratch space.
 */
class CollectorSharedStateTest {
  private static final AtomicInteger USERS = new AtomicInteger();
  private static final AtomicInteger CLASHES = new AtomicInteger();

  enum Description {
    NONE,
    PREFIX,
    FIELDS
  }

  static final class Shared extends LongWritable.Comparator {
    private int calls;

    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      if (USERS.incrementAndGet() > 1) {
        CLASHES.incrementAndGet();
      }
      if (++calls % 4096 == 0) {
        LockSupport.parkNanos(1_000_000); // so that another thread gets its chance
      }
      USERS.decrementAndGet();
      return super.compare(left, i, leftLength, right, j, rightLength);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noTwoInstancesOfTheComparatorRunAtOnce(Description description) throws Exception {
    CLASHES.set(0);
    try (MapRig rig = new MapRig(LongWritable.class, IntWritable.class, 2)) {
      rig.job.setOutputKeyComparatorClass(Shared.class);
      rig.job.setClass(MRJobConfig.COMBINE_CLASS_ATTR, Reducer.class, Reducer.class);
      if (description == Description.PREFIX) {
        KeyPrefix.register(rig.job, Shared.class, KeyKind.CoarsePrefix.class);
      } else if (description == Description.FIELDS) {
        KeyOrders.register(rig.job, Shared.class, FieldOrder.of(FieldType.LONG).ascending(0));
      }
      rig.start();
      Random random = new Random(1);
      for (int i = 0; i < 100_000; i++) {
        rig.emit(new LongWritable(random.nextLong()), new IntWritable(i), i % 2);
      }
      rig.flush();

      assertThat(CLASHES).hasValue(0);
      rig.job.setOutputKeyComparatorClass(LongWritable.Comparator.class);
      rig.assertStablySorted();
    }
  }
}
