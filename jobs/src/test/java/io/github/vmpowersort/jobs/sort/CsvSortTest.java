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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
      file.append(i == 0 ? "" : pieces.get(6 + random.nextInt(2))).append(rows.get(i).source);
    }
    rows.sort(Comparator.comparing(Row::key));
    String flags = "--csv -k2,2 --reducers 3 -Dmapreduce.input.fileinputformat.split.maxsize=99999";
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
        .isEqualTo("v\nNA\n-1E+2\n1.5E-05\n+2\n999\n1e3\n");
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
    assertThat(sort("--csv -k2n", "a,price\nb,2\n").refusal()).contains("line 1", "--header");
    assertThat(sort("--csv", "a,1\n\"b,2\nc,3\n").refusal()).contains("in9, line 2", "not valid");
    assertThat(sort("--csv", "a, \"b, c\", d\n").refusal()).contains("line 1", "opening quote");
  }

  @Test
  void cutsAFileOnlyBetweenRows() throws IOException {
    // Read from any line but the right ones, this text is valid CSV too, with other rows.
    List<String> rows =
        IntStream.range(0, 3000)
            .mapToObj(i -> i * 7 % 3000 + ",5\" nail,\"\n1,x,\n2,y,\"\r\n")
            .toList();
    String flags = "--csv -t, -k1,1n -Dmapreduce.input.fileinputformat.split.maxsize=";
    Run run = sort(flags + 3000, String.join("", rows));
    assertThat(run.result())
        .isEqualTo(
            rows.stream()
                .sorted(Comparator.comparing(row -> Integer.valueOf(row.split(",")[0])))
                .collect(Collectors.joining())
                .replace("\r", ""));
    assertThat(run.out()).contains("records in 3,000,").containsPattern("runs found \\d\\d");
    assertThat(sort(flags + 30_000, String.join("", rows) + "oops\n").refusal())
        .contains("line 9001");
  }

  @Test
  void keepsTheBordersOfCells() throws IOException {
    for (String key : List.of("", " -k1,2", " -k1,2r -k2", " -df")) {
      assertThat(sort("--csv -u" + key, "\"a,b\",c\na,\"b,c\"\n\"a\",\"b,c\"\n").result().lines())
          .containsExactlyInAnyOrder("\"a,b\",c", "a,\"b,c\"");
    }
    assertThat(sort("--csv", "10;a\n1;b\n1 ;c\n").result()).isEqualTo("1;b\n1 ;c\n10;a\n");
  }

  @Test
  void endsRowsAtACarriageReturnOnlyIfNoneEndsInALineFeed() throws IOException {
    assertThat(sort("--csv", "b,one\rc\na,\"x\ry\"\nb,a").result())
        .isEqualTo("a,\"x\ry\"\nb,a\nb,one\rc\n");
    assertThat(sort("--csv", "b,\"x\ny\"\ra,\"x\ry\"\r").result())
        .isEqualTo("a,\"x\ry\"\nb,\"x\ny\"\n");
  }

  @Test
  void findsTheHeaderBelowBlankLinesAndSkippedTitles() throws IOException {
    String table = "k,v,w\nb,2,x\na,1,y\n";
    String sorted = "k,v,w\na,1,y\nb,2,x\n";
    assertThat(sort("--csv --header", "\n \r\n,,\n" + table).result()).isEqualTo(sorted);
    for (String title : List.of("Sales", "Sales,,", "Sales, by region")) {
      assertThat(sort("--csv --header", title + "\n\n" + table).refusal())
          .contains("in9, line 1", "title", "--skip 2");
    }
    assertThat(sort("--csv --header --skip 2", "\"Big\" sales\n\n" + table).result())
        .isEqualTo(sorted);
    assertThat(sort("--csv --header", ",v\nb,2\na,1\n").result()).isEqualTo(",v\na,1\nb,2\n");
    String tinySplits = " -Dmapreduce.input.fileinputformat.split.maxsize=7";
    assertThat(sort("--header --skip 1" + tinySplits, "Sales\n\n\n\n" + table, "x\n\n").result())
        .isEqualTo(sorted);
  }

  @Test
  void refusesAKeyBeyondEveryRow() throws IOException {
    assertThat(sort("--csv --header -k2,2n", "k|v\nb|2\na|1\n").refusal())
        .contains("no column 2", "'k|v'", "-t");
    assertThat(sort("--csv -k3", "b,2\na,1\n").refusal()).contains("no column 3", "'b', '2'");
    assertThat(sort("--csv -k3", "b,2,x\na,1\n").result()).isEqualTo("a,1\nb,2,x\n");
  }

  @Test
  void namesTheLineOfAQuoteThatIsNotClosed() throws IOException {
    for (String rest : List.of("", "x", "x\"\"", "x\nc,\"d\"\n", "long\n".repeat(300_000))) {
      assertThat(sort("--csv", "a,b\n\"1\n2\",\"" + rest).refusal())
          .contains("in9, line 3", "quote");
    }
    String longRow = "b,\"" + "\"\"ong\n".repeat(300_000) + "\"\n";
    assertThat(sort("--csv", longRow + "a,b\n" + longRow).result())
        .isEqualTo("a,b\n" + longRow + longRow);
  }

  @Test
  void refusesARowOverTheLimit() throws IOException {
    for (String rest : List.of("1\n2\n3\n4\n5\"\n", "never closed\n".repeat(20_000))) {
      assertThat(sort("--csv -Dvmpowersort.input.line.maxbytes=9", "a,b\n\"" + rest).refusal())
          .contains("in9", "row at offset 4");
    }
  }

  @Test
  void takesNoTextForAZipArchive() throws IOException {
    assertThat(sort("--csv", "PK002,b\nPK001,a\n").result()).isEqualTo("PK001,a\nPK002,b\n");
    assertThat(sort("--csv", "PK00PK\003\004rest").refusal()).contains("zip archive");
  }
}
