package io.github.vmpowersort.jobs.wordcount;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringTokenizer;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordCountTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void agreesWithAPlainCount(int reducers, @TempDir Path directory) throws IOException {
    // Only the first six are white space: not the other controls, NEL or the no-break space.
    String whiteSpace = " \t\n\013\f\r";
    String alphabet = whiteSpace + "aaaaaab!\0\10\16\37\205\240";
    StringBuilder text = new StringBuilder();
    new Random(1).ints(600_000, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    text.append("w".repeat(100_000));
    Map<String, Integer> counts = new TreeMap<>();
    for (var words = new StringTokenizer(text.toString(), whiteSpace); words.hasMoreTokens(); ) {
      counts.merge(words.nextToken(), 1, Integer::sum);
    }
    StringBuilder expected = new StringBuilder();
    counts.forEach((word, count) -> expected.append(word + "\t" + count + "\n"));

    String command =
        "wordcount -Dmapreduce.input.fileinputformat.split.maxsize=200000 --reducers " + reducers;
    Run run = Run.on(directory, command, text.toString());
    assertThat(run.parts()).hasSize(reducers);
    assertThat(run.result()).isEqualTo(expected.toString());
    assertThat(run.out())
        .contains(
            String.format(
                Locale.ROOT,
                "records in %,d, records out %,d,",
                text.toString().lines().count(),
                counts.size()));
  }
}
