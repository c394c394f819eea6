package io.github.vmpowersort.jobs.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Every round's figures, for programs. Jackson comes with Hadoop. */
final class JsonReport {
  private JsonReport() {}

  static String render(Map<String, String> environment, List<Comparison> comparisons)
      throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode root = mapper.createObjectNode();
    environment.forEach(root.putObject("environment")::put);
    ArrayNode jobs = root.putArray("jobs");
    for (Comparison comparison : comparisons) {
      ArrayNode contenders =
          jobs.addObject()
              .put("job", comparison.job())
              .put("input", comparison.input())
              .put("input_records", comparison.inputRecords())
              .putArray("contenders");
      for (Contender contender : comparison.contenders()) {
        describe(comparison, contender, contenders.addObject());
      }
    }
    return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n";
  }

  private static void describe(Comparison comparison, Contender contender, ObjectNode node) {
    node.put("name", contender.toString())
        .put("description", contender.description())
        .put("speed_up", comparison.speedUp(contender, Metric.JOB_SECONDS));
    for (Metric metric : Metric.values()) {
      ObjectNode figures = node.putObject(metric.key());
      figures.set("median", number(metric, comparison.spread(contender, metric).median()));
      ArrayNode rounds = figures.putArray("rounds");
      comparison.rounds(contender).forEach(round -> rounds.add(number(metric, round.get(metric))));
    }
  }

  /** Times to the millisecond, and counts as integers. */
  private static JsonNode number(Metric metric, double value) {
    return metric.isTime()
        ? DoubleNode.valueOf(Math.rint(value * 1e3) / 1e3)
        : LongNode.valueOf(Math.round(value));
  }
}
