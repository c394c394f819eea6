package io.github.vmpowersort.jobs.bench;

import static io.github.vmpowersort.jobs.bench.probe.Contender.COLLECTOR;
import static io.github.vmpowersort.jobs.bench.probe.Contender.STOCK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.vmpowersort.jobs.bench.output.OutputDigest;
import io.github.vmpowersort.jobs.bench.output.OutputKind;
import io.github.vmpowersort.jobs.cli.PathArguments;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>\"{{job}}&amp;.txt";
  private static final Workload SORT =
      BundledWorkload.onFiles(BundledJob.SORT, List.of("-k", MARKUP), List.of(), MARKUP);

  private static OutputDigest output;

  @BeforeAll
  static void writeOutput(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("out"), "a\n");
    output =
        new OutputDigest(PathArguments.parse(file.toString()), OutputKind.ANY, new Configuration());
  }

  @Test
  void verdictComparesMedians() {
    assertThat(comparison(SORT, 2, 3, 1).verdicts())
        .containsExactly("sort: collector is 5.0x as fast as stock, and 5.0x on the map side");
  }

  @Test
  void verdictSaysWhenTheRoundsOverlap() {
    assertThat(comparison(SORT, 8, 8, 9.5).verdicts().get(0)).contains("(the rounds overlap)");
  }

  @Test
  void pageKeepsMarkupAsTextAndNeedsNoOtherFile() {
    Report report = new Report(Map.of("hadoop", MARKUP), List.of(comparison(SORT, 2), chain()));

    assertThat(HtmlReport.render(report))
        .contains("&lt;img src&#61;x onerror&#61;alert(1)&gt;&quot;{{job}}&amp;amp;.txt")
        .doesNotContain("<img", "<script", "<link", "url(", "NaN");
  }

  @Test
  void barsAndWhiskersAreScaledToTheSlowestRound() {
    assertThat(HtmlReport.render(report(comparison(SORT, 2, 3, 1))))
        .contains("#98a2ad; width: 50.00%\"")
        .contains("#0072b2; width: 10.00%\"")
        .contains("left: 5.00%; width: 10.00%");
  }

  @Test
  void jsonHasEveryRoundInOrder() throws IOException {
    JsonNode job = json(report(comparison(SORT, 2, 3, 1))).at("/jobs/0");

    assertThat(job.at("/input").asText()).isEqualTo(MARKUP);
    assertThat(job.at("/contenders/1/speed_up").asDouble()).isEqualTo(5);
    assertThat(job.at("/contenders/1/job_seconds"))
        .hasToString("{\"median\":2.0,\"rounds\":[2.0,3.0,1.0]}");
    assertThat(job.at("/contenders/0/sort_share/median").isNull()).isTrue();
  }

  @Test
  void allThreeReportsHaveEachJobOfAChain() throws IOException {
    Report report = report(chain());

    assertThat(text(report))
        .contains("Job 2 of 2: second")
        .containsPattern("collector +4.0 s +2.0 s +25% +4 of 4 maps, 1 of 1 reducers +prefix\n")
        .containsPattern("collector +8 of 8 maps, 2 of 2 reducers +prefix +equal\n")
        .contains("the sort is still 40% of its tasks' time");
    assertThat(HtmlReport.render(report))
        .contains("Job 2 of 2: second", "<td>4.0 s</td><td>2.0 s</td><td>25%</td>")
        .contains("<td>8 of 8 maps, 2 of 2 reducers</td><td>prefix</td><td>equal</td>");
    JsonNode second = json(report).at("/jobs/0/chain/1/contenders/0");
    assertThat(second.at("/sort_share/median").asDouble()).isEqualTo(0.25);
    assertThat(second.at("/key_orders")).hasToString("{\"prefix\":4}");
  }

  @Test
  void commandIsShownAsAShellWouldTakeIt() {
    assertThat(Workload.shellText(List.of("pig", "-p", "out={out}", "it's $HOME", "")))
        .isEqualTo("pig -p out={out} 'it'\\''s $HOME' ''");
  }

  @Test
  void severalRunLengthsGetATable() {
    assertThat(text(sweep())).containsPattern("1 +10.0 s +8.0 s\n +1,000 +10.0 s +2.0 s\n");
    assertThat(report(comparison(SORT, 1)).sweeps()).isEmpty();
  }

  @Test
  void chartsLineFallsWithTheTime() throws IOException {
    assumeFonts();
    BufferedImage chart =
        ImageIO.read(new ByteArrayInputStream(RunLengthChart.png(sweep().comparisons())));

    int third = chart.getWidth() / 3;
    assertThat(rowOfOurLine(chart, third)).isStrictlyBetween(0, rowOfOurLine(chart, 2 * third));
    assertThat(HtmlReport.render(sweep())).containsOnlyOnce("<img src=\"data:image/png;base64,");
  }

  private static void assumeFonts() {
    System.setProperty("java.awt.headless", "true");
    try {
      new Font(Font.SANS_SERIF, Font.PLAIN, 9)
          .getStringBounds("x", new FontRenderContext(null, false, false));
    } catch (RuntimeException | LinkageError | InternalError e) {
      abort("this Java has no fonts: " + e);
    }
  }

  private static int rowOfOurLine(BufferedImage chart, int column) {
    for (int row = 0; row < chart.getHeight(); row++) {
      if (chart.getRGB(column, row) == 0xff0072b2) {
        return row;
      }
    }
    return -1;
  }

  private static Report sweep() {
    return report(
        comparison(BundledWorkload.generated(BundledJob.SORT, List.of(), 1, 1), 8),
        comparison(BundledWorkload.generated(BundledJob.SORT, List.of(), 1, 1_000), 2));
  }

  private static Comparison chain() {
    Map<String, Integer> ours = Map.of("SORT_MILLIS", 1_000, "PREFIX_ORDER_TASKS", 4);
    Comparison comparison = new Comparison(new CommandWorkload(List.of(MARKUP)));
    comparison.add(STOCK, Records.taking(STOCK, 10), output);
    comparison.add(
        COLLECTOR,
        Measurement.ofChain(
            List.of(
                Records.job(MARKUP, COLLECTOR, 0, 1, ours),
                Records.job("second", COLLECTOR, 1, 5, ours)),
            COLLECTOR,
            6),
        output);
    return comparison;
  }

  private static Comparison comparison(Workload workload, double... collectorSeconds) {
    Comparison comparison = new Comparison(workload);
    for (double seconds : new double[] {9, 20, 10}) {
      comparison.add(STOCK, Records.taking(STOCK, seconds), output);
    }
    for (double seconds : collectorSeconds) {
      comparison.add(COLLECTOR, Records.taking(COLLECTOR, seconds), output);
    }
    return comparison;
  }

  private static Report report(Comparison... comparisons) {
    return new Report(Map.of(), List.of(comparisons));
  }

  private static JsonNode json(Report report) throws IOException {
    return new ObjectMapper().readTree(JsonReport.render(report));
  }

  private static String text(Report report) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    TextReport.print(report, new PrintStream(text, true, UTF_8));
    return text.toString(UTF_8);
  }
}
