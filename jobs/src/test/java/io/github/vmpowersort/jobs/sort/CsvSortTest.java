package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvSortTest {
  @TempDir Path directory;

  private Run sort(String flags, String... contents) throws IOException {
    return Run.on(directory, "sort " + flags, contents);
  }

  @Test
  void sortsByUnquotedCellsAndWritesRowsUnchanged() throws IOException {
    record Row(String key, String source) {}
    Random random = new Random(1);
    List<String> pieces = List.of("a", "b", "\351", " ", ",", "\"", "\n", "\r\n", "\r");
    List<Row> rows = new ArrayList<>();
    StringBuilder file = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      String key =
          String.join("", random.ints(random.nextInt(4), 0, 9).mapToObj(pieces::get).toList());
      boolean quoted = !key.matches("[ab\351 ]*") || random.nextBoolean();
      String cell = quoted ? '"' + key.replace("\"", "\"\"") + '"' : key;
      String filler = i % 5_000 == 1 ? "\"" + "long\n".repeat(40_000) + "\"" : "";
      rows.add(new Row(key, i + "," + cell + "," + filler));
      file.append(i == 0 ? "" : pieces.get(6 + random.nextInt(3))).append(rows.get(i).source);
    }
    rows.sort(Comparator.comparing(Row::key));
    String flags = "--csv -k2,2 --reducers 3 -Dmapreduce.input.fileinputformat.split.maxsize=9999";
    assertThat(sort(flags, file.toString()).result())
        .isEqualTo(String.join("", rows.stream().map(row -> row.source + "\n").toList()));
  }

  @Test
  void writesTheHeaderFirstAndOnce() throws IOException {
    String marked = "\357\273\277\"name\",\"a:b\"\r\nc,10\r\n";
    Run run = sort("--csv --header -k a:b:nr --reducers 3", "", "name,a:b\na,9\nb,11\n", marked);
    assertThat(run.result()).isEqualTo("name,a:b\nb,11\nc,10\na,9\n");
  }

  @Test
  void namesColumnsOfPlainLinesToo() throws IOException {
    assertThat(sort("--header -n -k 2013", " City  2013\nb 10\na 9\n").result())
        .isEqualTo(" City  2013\na 9\nb 10\n");
    assertThat(sort("--header -t | -k city", "n|City\n1|b\n2|a\n").result())
        .isEqualTo("n|City\n2|a\n1|b\n");
  }

  @Test
  void acceptsOnlyAHeaderOrNothing() throws IOException {
    assertThat(sort("--csv --header -k a --reducers 2", "a,b").result()).isEqualTo("a,b\n");
    assertThat(sort("--csv --header -k a", "").result()).isEmpty();
  }

  @Test
  void readsWhatSpreadsheetsWrite() throws IOException {
    String flags = "--csv --header -k v:n";
    assertThat(sort(flags, "sep=;\r\nk;v\r\na;1.000,5\r\nb;2,5\r\nc;2,25\r\n").result())
        .isEqualTo("k;v\nc;2,25\nb;2,5\na;1.000,5\n");
    assertThat(sort(flags, "\"k\";\"v\"\na,b;2\nc;1\n").result())
        .isEqualTo("\"k\";\"v\"\nc;1\na,b;2\n");
    assertThat(sort(flags, "k,v,w\na,\"1,000.5\",1\nb,2,500\n").result())
        .isEqualTo("k,v,w\nb,2,500\na,\"1,000.5\",1\n");
    assertThat(sort(flags, "v\n1e3\n999\n+2\n1.5E-05\n-1E+2\nNA\n").result())
        .isEqualTo("v\n-1E+2\nNA\n1.5E-05\n+2\n999\n1e3\n");
    String unicodeText =
        new String("\uFEFFk\tv\r\n\u00e9\t2\r\nb\t1\r\n".getBytes(UTF_16LE), ISO_8859_1);
    assertThat(sort(flags, unicodeText).result()).isEqualTo("k\tv\nb\t1\n\303\251\t2\n");
  }

  @Test
  void listsTheColumnsWhenANameIsWrong() throws IOException {
    assertThat(sort("--csv --header -k prize", "item,price\n").refusal())
        .contains("'prize'", "item, price");
    assertThat(sort("--csv --header -k a", "a,b,a\n").refusal()).contains("[1, 3]");
    assertThat(sort("--csv -k price", "item,price\n").refusal()).contains("--header");
  }

  @Test
  void refusesToGuess() throws IOException {
    assertThat(sort("--csv --header", "a,b\n", "b,a\n").refusal())
        .contains("in8", "differs", "in9");
    assertThat(sort("--csv", "a;1,5\nb;2,5\n").refusal()).contains("semicolons", "-t");
    assertThat(sort("--csv -k2n", "a,1\nb,\"2,5\"\n").refusal()).contains("in9, line 2", "'2,5'");
    assertThat(sort("--csv", "a,1\n\"b,2\nc,3\n").refusal()).contains("in9, line 2", "not valid");
    assertThat(sort("--csv", "a, \"b, c\", d\n").refusal()).contains("line 1", "opening quote");
  }

  @Test
  void refusesARowOverTheLimit() throws IOException {
    for (String rest : List.of("1\n2\n3\n4\n5\"\n", "never closed\n".repeat(20_000))) {
      assertThat(sort("--csv -Dvmpowersort.input.line.maxbytes=9", "a,b\n\"" + rest).refusal())
          .contains("in9", "row at offset 4");
    }
  }
}
