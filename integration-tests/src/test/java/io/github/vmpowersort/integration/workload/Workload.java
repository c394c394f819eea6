package io.github.vmpowersort.integration.workload;

import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.RecordSerializer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;

/**
 * Seeded records. Each value is the record's number, padded with spaces, so that a lost, doubled or
 * reordered record shows.
 *
 * @param distinct the most different keys that there can be
 * @param padding the mean number of spaces in a value
 */
public record Workload(KeyKind keys, Shape shape, int count, int distinct, int padding) {
  /** About 3 MB in records with many equal keys: several spills of a 1 MB buffer. */
  public static Workload spilling(KeyKind keys) {
    return new Workload(keys, Shape.RANDOM, 12_000, 2_000, 240);
  }

  /** Sets the job's key class and comparator, and makes records partitioned as Hadoop would. */
  public List<Emitted> generate(JobConf job, long seed) {
    keys.configure(job);
    Random random = new Random(seed);
    RecordSerializer serializer = new RecordSerializer(job);
    List<Key> pool =
        Stream.generate(() -> keys.next(random))
            .limit(distinct)
            .map(key -> new Key(key, serializer.key(key)))
            .toList();
    List<Key> drawn = new ArrayList<>();
    while (drawn.size() < count) {
      drawn.add(pool.get(random.nextInt(distinct)));
    }
    RawComparator<?> comparator = job.getOutputKeyComparator();
    shape.arrange(
        drawn,
        (a, b) -> comparator.compare(a.bytes, 0, a.bytes.length, b.bytes, 0, b.bytes.length),
        random);
    int partitions = job.getNumReduceTasks();
    List<Emitted> records = new ArrayList<>();
    for (Key key : drawn) {
      Text value = new Text(records.size() + " ".repeat(random.nextInt(2 * padding + 1)));
      int partition = (key.object.hashCode() & Integer.MAX_VALUE) % partitions;
      records.add(new Emitted(key.object, value, partition));
    }
    return records;
  }

  private record Key(Object object, byte[] bytes) {}
}
