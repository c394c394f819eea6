package io.github.vmpowersort.jobs.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.vmpowersort.jobs.bench.output.Agreement;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.io.IOException;

/** Every round's figures, for programs. Jackson comes with Hadoop. */
final class JsonReport {
  private JsonReport() {}

  static String render(Report report) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode root = mapper.createObjectNode().put("passed", report.passed());
    report.environment().forEach(root.putObject("environment")::put);
    ArrayNode jobs = root.putArray("jobs");
    report.comparisons().forEach(comparison -> describe(comparison, jobs.addObject()));
    return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n";
  }

  private static void describe(Comparison comparison, ObjectNode node) {
    Workload workload = comparison.workload();
    Rounds rounds = comparison.rounds();
    node.put("job", workload.name())
        .put("command", workload.commandText())
        .put("input", workload.input())
        .put("input_records", rounds.first().inputRecords());
    workload.runLength().ifPresent(length -> node.put("run_length", length));
    ArrayNode contenders = node.putArray("contenders");
    for (Contender contender : rounds.contenders()) {
      Agreement agreement = comparison.agreement(contender);
      describe(rounds, contender, contenders.addObject())
          .put("description", contender.description())
          .put("output", agreement.level().key())
          .put("output_reason", agreement.reason());
    }
    ArrayNode chain = node.putArray("chain");
    for (Rounds job : rounds.chain()) {
      ArrayNode own =
          chain
              .addObject()
              .put("name", job.first().jobName())
              .put("input_records", job.first().inputRecords())
              .putArray("contenders");
      for (Contender contender : job.contenders()) {
        describe(job, contender, own.addObject()).remove(Metric.COMMAND_SECONDS.key());
      }
    }
  }

  private static ObjectNode describe(Rounds rounds, Contender contender, ObjectNode node) {
    node.put("name", contender.toString())
        .put("speed_up", rounds.speedUp(contender, Metric.JOB_SECONDS));
    for (Metric metric : Metric.values()) {
      ObjectNode figures = node.putObject(metric.key());
      figures.set("median", number(metric, rounds.spread(contender, metric).median()));
      ArrayNode each = figures.putArray("rounds");
      rounds.of(contender).forEach(round -> each.add(number(metric, round.get(metric))));
    }
    Tasks tasks = rounds.tasks(contender);
    node.putObject("tasks")
        .put("maps", tasks.maps())
        .put("intended_maps", tasks.intendedMaps())
        .put("reducers", tasks.reducers())
        .put("intended_reducers", tasks.intendedReducers());
    ObjectNode orders = node.putObject("key_orders");
    tasks.mapsByKeyOrder().forEach((order, maps) -> orders.put(order.toString(), maps));
    return node;
  }

  /** Counts as integers, all else to three places, and null for what is not known. */
  private static JsonNode number(Metric metric, double value) {
    if (!Double.isFinite(value)) {
      return NullNode.getInstance();
    }
    return metric.isCount()
        ? LongNode.valueOf(Math.round(value))
        : DoubleNode.valueOf(Math.rint(value * 1e3) / 1e3);
  }
}
