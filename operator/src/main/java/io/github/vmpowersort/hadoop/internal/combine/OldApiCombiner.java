package io.github.vmpowersort.hadoop.internal.combine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.Reducer;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@code org.apache.hadoop.mapred.Reducer}. This API compares keys as objects, each with
 * the first of its group, and counts only the values that the combiner asks for.
 */
final class OldApiCombiner<K, V> extends JobCombiner<K, V> {
  private final Class<?> type;
  private final Reporter reporter;

  OldApiCombiner(JobConf job, Class<?> type, Reporter reporter) throws IOException {
    super(job, reporter);
    this.type = type;
    this.reporter = reporter;
  }

  @Override
  void run() throws IOException {
    @SuppressWarnings("unchecked") // a job names its classes without their type arguments
    Reducer<K, V, K, V> instance = (Reducer<K, V, K, V>) ReflectionUtils.newInstance(type, job);
    try (Reducer<K, V, K, V> reducer = instance) {
      if (input.hasRecord()) {
        Values values = new Values(input.readKey(null));
        do {
          reducer.reduce(values.key, values, output, reporter);
        } while (values.nextGroup());
      }
    }
  }

  private final class Values implements Iterator<V> {
    K key;
    private @Nullable K nextKey;
    private @Nullable V value;
    private boolean inGroup = true;

    Values(K firstKey) {
      key = firstKey;
    }

    @Override
    public boolean hasNext() {
      return inGroup;
    }

    @Override
    public V next() {
      if (!inGroup) {
        throw new NoSuchElementException("The key has no more values");
      }
      try {
        V next = input.readValue(value);
        value = next;
        input.counted++;
        advance();
        reporter.progress();
        return next;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private void advance() throws IOException {
      inGroup = false;
      input.advance();
      if (input.hasRecord()) {
        nextKey = input.readKey(nextKey);
        inGroup = grouping.compare(key, nextKey) == 0;
      }
    }

    boolean nextGroup() throws IOException {
      while (inGroup) {
        advance();
      }
      if (input.hasRecord()) {
        K spare = key;
        key = Objects.requireNonNull(nextKey);
        nextKey = spare;
        inGroup = true;
      }
      return inGroup;
    }
  }
}
