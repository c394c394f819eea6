package io.github.vmpowersort.integration.workload;

import io.github.vmpowersort.integration.harness.Emitted;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;

/** A grouping comparator, coarser than the order of Text. */
public final class FirstLetterComparator extends WritableComparator {
  public static final int GROUPS = 26;

  public FirstLetterComparator() {
    super(Text.class, true);
  }

  /** Records of 300 bytes in partition 0, with many different keys in each group. */
  public static List<Emitted> records(int count) {
    Random random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              String key = (char) ('a' + random.nextInt(GROUPS)) + "-" + random.nextInt(100);
              return new Emitted(new Text(key), new Text(i + " ".repeat(290)), 0);
            })
        .toList();
  }

  @Override
  @SuppressWarnings("rawtypes") // Hadoop's signature.
  public int compare(WritableComparable a, WritableComparable b) {
    return Integer.compare(((Text) a).charAt(0), ((Text) b).charAt(0));
  }
}
