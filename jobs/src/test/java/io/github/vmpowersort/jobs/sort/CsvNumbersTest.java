package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvNumbersTest {
  @TempDir Path directory;

  private static String table(String separator, List<String> cells) {
    StringBuilder rows = new StringBuilder("k" + separator + "v\n");
    for (String cell : cells) {
      rows.append("x" + separator + (cell.contains(separator) ? '"' + cell + '"' : cell) + "\n");
    }
    return new String(rows.toString().getBytes(UTF_8), ISO_8859_1);
  }

  private Run sort(String flags, String content) throws IOException {
    return Run.on(directory, ("sort --csv --header -k2,2n " + flags).strip(), content);
  }

  /** Under {@code -u}, a cell that was misread as its neighbour's value would be lost. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ; | 15 < 999,50 < 1.234 < 1 234,50 < 1\u00a0235 < 1.234.567
          ; | 1.234 < 2.5 < 15 < 1,000 < 1'234.5
          ; | 1,234 < 2 < 12,345
          , | 1.234 < 2 < 1,234 < 12,34,567
          , | 2,25 < 2,5 < 3
          , | NA < -Inf < ($1,000.00) < 15.75- < -$9 < \u22127 < 0 < $5.00 < +6 < 1e3 < inf
          ; | -1.000,5 \u20ac < 2,5\u20ac < 3 \u20ac
          , | 1.5E-05 < 5% < .5 < 60 % < 1. < 12345678901234567890 < 12,345,678,901,234,567,891
          """)
  void readsTheWholeCellByOneConvention(String separator, String ascending) throws IOException {
    List<String> cells = List.of(ascending.split(" < "));
    List<String> descending = new ArrayList<>(cells);
    Collections.reverse(descending);
    assertThat(sort("-u", table(separator, descending)).result())
        .isEqualTo(table(separator, cells));
  }

  @Test
  void putsMissingValuesBeforeEveryNumber() throws IOException {
    assertThat(sort("", table(",", List.of("0", "NA", "-5", "", "n/a", "null", "\\N"))).result())
        .isEqualTo(table(",", List.of("NA", "", "n/a", "null", "\\N", "-5", "0")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          , | 1    | #DIV/0!    | is not a number
          , | 1    | 2024-03-01 | is not a number
          ; | 1,5  | 01.03.2024 | is not a number
          , | 1    | 12 kg      | is not a number
          , | 1    | 1 2        | is not a number
          , | 1    | -5-        | is not a number
          , | 1    | .          | is not a number
          , | $1   | \u00a32    | currency
          ; | 15   | 1.234      | --decimal-mark
          ; | 2,5  | 3.25       | --decimal-mark
          , | 2.5  | 3,25       | --decimal-mark
          """)
  void namesTheCellThatItCannotRead(String separator, String good, String bad, String reason)
      throws IOException {
    Run run = sort("", table(separator, List.of(good, bad)));
    assertThat(run.refusal()).contains("in9, line 3, column 2: '" + bad + "'", reason);
    assertThat(run.output()).doesNotExist();
  }

  @Test
  void takesTheUsersDecimalMark() throws IOException {
    String content = table(";", List.of("15", "1.234"));
    assertThat(sort("--decimal-mark comma", content).result()).isEqualTo(content);
    assertThat(sort("--decimal-mark point", content).result())
        .isEqualTo(table(";", List.of("1.234", "15")));
  }

  @Test
  void readsADecimalCommaFarBelowWholeNumbers() throws IOException {
    String whole = "x;3\n".repeat(2000);
    assertThat(sort("", "k;v\n" + whole + "x;2,5\n").result()).isEqualTo("k;v\nx;2,5\n" + whole);
  }

  @Test
  void takesNoMissingValueForADuplicate() throws IOException {
    String rows = "k,v\nb,1\nb,NA\nb,1.0\na,\nb,null\nb,NA\n";
    String sorted = "k,v\na,\nb,NA\nb,null\nb,NA\nb,1\n";
    assertThat(sort("-u -k1,1 --reducers 2", rows).result()).isEqualTo(sorted);
    assertThat(Run.on(directory, "sort --csv --header -u -k2,2nr", rows).result())
        .isEqualTo("k,v\nb,1\nb,NA\na,\nb,null\nb,NA\n");
    Path file = directory.resolve("checked");
    List<String> check = List.of("sort", "--csv", "--header", "-cu", "-k2,2n", file.toString());
    Files.writeString(file, sorted);
    assertThat(Run.exactly(check, directory).status()).isZero();
    Files.writeString(file, sorted + "c,1\n");
    assertThat(Run.exactly(check, directory).status()).isOne();
  }

  @Test
  void readsASizeAsAWholeCellToo() throws IOException {
    String command = "sort --csv --header -u -k2,2h";
    assertThat(
            Run.on(directory, command, table(";", List.of("1GiB", "0", "NA", "1.5K", "", "900")))
                .result())
        .isEqualTo(table(";", List.of("NA", "", "0", "900", "1.5K", "1GiB")));
    for (String bad : List.of("1,5G", "2 GB")) {
      assertThat(Run.on(directory, command, table(";", List.of("1K", bad))).refusal())
          .contains("line 3, column 2: '" + bad + "' is not a size");
    }
  }
}
