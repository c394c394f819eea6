package io.github.vmpowersort.jobs.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InputGeneratorTest {
  private static final int SIZE = 200_000;

  @ParameterizedTest
  @EnumSource
  void randomInputHasTheSizeAskedForAndIsRepeatable(BundledJob job) throws IOException {
    String text = generate(job, 1);
    List<String> keys = keys(job, text);

    assertThat(text.length()).isBetween(SIZE, SIZE + 99);
    assertThat(text).isEqualTo(generate(job, 1));
    assertThat((double) descents(keys).size() / keys.size()).isBetween(0.45, 0.55);
  }

  @ParameterizedTest
  @EnumSource
  void keysFallOnlyWhereRunsEnd(BundledJob job) throws IOException {
    List<String> keys = keys(job, generate(job, 300));

    assertThat(descents(keys))
        .isEqualTo(IntStream.iterate(300, at -> at < keys.size(), at -> at + 300).boxed().toList());
  }

  @ParameterizedTest
  @EnumSource
  void runLongerThanTheFileGivesSortedKeysFromTheWholeRange(BundledJob job) throws IOException {
    List<String> keys = keys(job, generate(job, Long.MAX_VALUE));

    assertThat(keys).isSorted();
    assertThat(keys.get(keys.size() - 1)).isGreaterThan(job == BundledJob.TERASORT ? "\340" : "w");
  }

  @Test
  void bothKeyColumnsOfCsvRowsFallOnlyWhereRunsEnd() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new InputGenerator(BundledJob.SORT, true, SIZE, 1_000).writeTo(out);
    List<String> rows = out.toString(ISO_8859_1).lines().toList();

    assertThat(rows).allMatch(row -> row.matches("[a-z]{10},\\d{9},[a-z ]+"));
    for (int column : new int[] {0, 1}) {
      assertThat(descents(rows.stream().map(row -> row.split(",")[column]).toList()))
          .isNotEmpty()
          .allMatch(at -> at % 1_000 == 0);
    }
  }

  private static String generate(BundledJob job, long runLength) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new InputGenerator(job, false, SIZE, runLength).writeTo(out);
    return out.toString(ISO_8859_1);
  }

  private static List<String> keys(BundledJob job, String text) {
    return switch (job) {
      case SORT -> text.lines().toList();
      case WORDCOUNT -> List.of(text.split("\\s"));
      case TERASORT ->
          IntStream.range(0, text.length() / 100)
              .mapToObj(record -> text.substring(100 * record, 100 * record + 10))
              .toList();
    };
  }

  private static List<Integer> descents(List<String> keys) {
    return IntStream.range(1, keys.size())
        .filter(at -> keys.get(at).compareTo(keys.get(at - 1)) < 0)
        .boxed()
        .toList();
  }
}
