package io.github.vmpowersort.formats;

import static java.util.Objects.requireNonNull;

import io.github.vmpowersort.formats.internal.KeySampler;
import io.github.vmpowersort.formats.internal.SplitPoints;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BinaryComparable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Partitioner;
import org.jspecify.annotations.Nullable;

/**
 * Gives each reducer a range of keys, so that the part files, joined in order, are sorted. Keys are
 * {@link Text} or {@link BytesWritable} in their natural order; {@link KeyFields} brings other
 * orders into that form.
 *
 * <p>Equal keys share a reducer. If there are too few distinct keys, the last reducers get nothing.
 */
public final class SampledPartitioner<V> extends Partitioner<BinaryComparable, V>
    implements Configurable {
  private static final String SPLIT_POINTS = "vmpowersort.internal.partitioner.points";
  private static final Set<Class<?>> BYTEWISE_COMPARATORS =
      Set.of(Text.Comparator.class, BytesWritable.Comparator.class);

  private @Nullable Configuration settings;
  private byte[][] points = {};

  /**
   * Samples the job's keys and makes this its partitioner. Call it last, when the input, the mapper
   * and the number of reducers are set. The same input always gives the same ranges.
   *
   * <p>The sample comes from running the job's mapper here, in the client, on small pieces of the
   * input. So the mapper must need nothing that only a task has, such as the distributed cache.
   *
   * @throws IllegalArgumentException if the job does not order its keys bytewise
   */
  public static void configure(Job job)
      throws IOException, InterruptedException, ClassNotFoundException {
    Class<?> comparator = job.getSortComparator().getClass();
    if (!BYTEWISE_COMPARATORS.contains(comparator)) {
      throw new IllegalArgumentException(
          "SampledPartitioner needs Text or BytesWritable keys in their natural order, but the job"
              + " sorts with "
              + comparator.getName());
    }
    // The brackets keep an empty list apart from a missing one.
    StringJoiner encoded = new StringJoiner(",", "[", "]");
    if (job.getNumReduceTasks() > 1) {
      for (byte[] point : SplitPoints.choose(KeySampler.sample(job), job.getNumReduceTasks())) {
        encoded.add(Base64.getEncoder().encodeToString(point));
      }
    }
    job.getConfiguration().set(SPLIT_POINTS, encoded.toString());
    job.setPartitionerClass(SampledPartitioner.class);
  }

  @Override
  public void setConf(Configuration settings) {
    String encoded = settings.get(SPLIT_POINTS);
    if (encoded == null) {
      throw new IllegalStateException("call SampledPartitioner.configure(job) before submitting");
    }
    this.settings = settings;
    points =
        Arrays.stream(encoded.split("[\\[,\\]]"))
            .filter(point -> !point.isEmpty())
            .map(Base64.getDecoder()::decode)
            .toArray(byte[][]::new);
  }

  @Override
  public Configuration getConf() {
    return requireNonNull(settings);
  }

  /** Returns the number of split points at or below the key. */
  @Override
  public int getPartition(BinaryComparable key, V value, int partitions) {
    byte[] bytes = key.getBytes();
    int length = key.getLength();
    int low = 0;
    int high = Math.min(points.length, partitions - 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isBelow(bytes, length, points[middle])) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static boolean isBelow(byte[] key, int length, byte[] point) {
    if (length > 0 && key[0] != point[0]) {
      return (key[0] & 0xFF) < (point[0] & 0xFF);
    }
    return Arrays.compareUnsigned(key, 0, length, point, 0, point.length) < 0;
  }
}
