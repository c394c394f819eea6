package io.github.vmpowersort.integration.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.JobConf;

/** The right answer for some records: the JDK's stable sort under the job's own comparator. */
public final class Oracle {
  private final Comparator<Stored> order;
  private final boolean combined;
  private final List<Stored> expected;

  public Oracle(JobConf job, List<Emitted> records) {
    RawComparator<?> comparator = job.getOutputKeyComparator();
    order =
        Comparator.comparingInt(Stored::partition)
            .thenComparing(
                Stored::key, (a, b) -> comparator.compare(a, 0, a.length, b, 0, b.length));
    combined = JoiningCombiner.isUsedBy(job);
    RecordSerializer serializer = new RecordSerializer(job);
    expected = uncombine(records.stream().map(serializer::store).sorted(order).toList());
  }

  /** Checks that every record is there once, in key order, and equal keys in emit order. */
  public void assertStable(List<Stored> output) {
    List<Stored> actual = uncombine(output);
    assertPairwise("key order", expected, actual, order);
    assertPairwise("emit order", expected, actual, content());
  }

  /** Checks that every record is there once, in key order. */
  public void assertSorted(List<Stored> output) {
    List<Stored> actual = uncombine(output);
    assertPairwise("key order", expected, actual, order);
    assertSameRecords(expected, actual, content());
  }

  /** Checks that every record is there once, in any order. */
  public static void assertPermutation(JobConf job, List<Emitted> records, List<Stored> output) {
    RecordSerializer serializer = new RecordSerializer(job);
    assertSameRecords(records.stream().map(serializer::store).toList(), output, Stored.BY_CONTENT);
  }

  /** A combiner may keep any one of several keys that compare as equal. */
  private Comparator<Stored> content() {
    return combined
        ? Comparator.comparing(Stored::value, Arrays::compare).thenComparing(order)
        : Stored.BY_CONTENT;
  }

  private List<Stored> uncombine(List<Stored> records) {
    return combined ? JoiningCombiner.split(records) : records;
  }

  private static void assertSameRecords(
      List<Stored> expected, List<Stored> actual, Comparator<Stored> content) {
    assertPairwise(
        "content",
        expected.stream().sorted(content).toList(),
        actual.stream().sorted(content).toList(),
        content);
  }

  private static void assertPairwise(
      String what, List<Stored> expected, List<Stored> actual, Comparator<Stored> comparator) {
    assertThat(actual.size()).as("number of records").isEqualTo(expected.size());
    for (int i = 0; i < expected.size(); i++) {
      if (comparator.compare(expected.get(i), actual.get(i)) != 0) {
        fail(
            "Wrong %s at record %d: expected %s, found %s",
            what, i, expected.get(i), actual.get(i));
      }
    }
  }
}
