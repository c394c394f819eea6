package io.github.vmpowersort.jobs.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReportsTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>\"{{job}}&amp;.txt";

  @Test
  void verdictComparesMedians() {
    assertThat(comparison(2, 3, 1).verdicts())
        .containsExactly("sort: collector is 5.0x as fast as stock, and 5.0x on the map side");
  }

  @Test
  void verdictSaysWhenTheRoundsOverlap() {
    assertThat(comparison(8, 8, 9.5).verdicts().get(0)).contains("(the rounds overlap)");
  }

  @Test
  void pageKeepsMarkupAsTextAndNeedsNoOtherFile() {
    String page = HtmlReport.render(Map.of("hadoop", MARKUP), List.of(comparison(2, 3, 1)));

    assertThat(page)
        .contains("&lt;img src&#61;x onerror&#61;alert(1)&gt;&quot;{{job}}&amp;amp;.txt")
        .doesNotContain("<img", "<script", "<link", "url(");
  }

  @Test
  void barsAndWhiskersAreScaledToTheSlowestRound() {
    assertThat(HtmlReport.render(Map.of(), List.of(comparison(2, 3, 1))))
        .contains("class=\"bar stock\" style=\"width: 50.00%\"")
        .contains("class=\"bar collector\" style=\"width: 10.00%\"")
        .contains("left: 5.00%; width: 10.00%");
  }

  @Test
  void jsonHasEveryRoundInOrder() throws IOException {
    JsonNode job =
        new ObjectMapper()
            .readTree(JsonReport.render(Map.of(), List.of(comparison(2, 3, 1))))
            .at("/jobs/0");

    assertThat(job.at("/input").asText()).isEqualTo(MARKUP);
    assertThat(job.at("/contenders/1/speed_up").asDouble()).isEqualTo(5);
    assertThat(job.at("/contenders/1/job_seconds").toString())
        .isEqualTo("{\"median\":2.0,\"rounds\":[2.0,3.0,1.0]}");
  }

  private static Comparison comparison(double... collectorSeconds) {
    Comparison comparison = new Comparison(BundledJob.SORT, MARKUP);
    for (double seconds : new double[] {9, 20, 10}) {
      comparison.add(Contender.STOCK, taking(seconds));
    }
    for (double seconds : collectorSeconds) {
      comparison.add(Contender.COLLECTOR, taking(seconds));
    }
    return comparison;
  }

  static Measurement taking(double everyMetric) {
    Map<Metric, Double> values = new EnumMap<>(Metric.class);
    for (Metric metric : Metric.values()) {
      values.put(metric, everyMetric);
    }
    return new Measurement(1, values);
  }
}
