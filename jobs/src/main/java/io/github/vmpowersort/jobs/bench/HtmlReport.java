package io.github.vmpowersort.jobs.bench;

import com.github.mustachejava.DefaultMustacheFactory;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One page that needs no script and no other file. The template escapes all that it is given. */
final class HtmlReport {
  private static final String TEMPLATE = "io/github/vmpowersort/jobs/bench/report.mustache";

  private HtmlReport() {}

  static String render(Report report) {
    Map<String, Object> page =
        Map.of(
            "summary", report.summary(),
            "passed", report.passed(),
            "sweeps", each(report.sweeps(), HtmlReport::sweep),
            "jobs", each(report.comparisons(), HtmlReport::job),
            "contenders",
                each(
                    report.contenders(),
                    one -> Map.of("name", one, "description", one.description())),
            "environment",
                each(
                    report.environment().entrySet(),
                    fact -> Map.of("name", fact.getKey(), "description", fact.getValue())));
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory().compile(TEMPLATE).execute(html, page);
    return html.toString();
  }

  /** Grey, and three of Okabe and Ito's colours, which colour-blind readers can tell apart. */
  static String colourOf(Contender contender) {
    switch (contender) {
      case TUNED:
        return "#e69f00";
      case SORTER:
        return "#56b4e9";
      case COLLECTOR:
        return "#0072b2";
      default:
        return "#98a2ad";
    }
  }

  private static Map<String, Object> sweep(List<Comparison> sweep) {
    String png;
    try {
      png = Base64.getEncoder().encodeToString(RunLengthChart.png(sweep));
    } catch (IOException | RuntimeException | LinkageError | InternalError e) {
      // A server's Java often has no fonts, which must not cost the user the page.
      System.err.println(
          "bench: this Java cannot draw the chart, so only its table is shown: " + e);
      png = "";
    }
    return Map.of(
        "png",
        png,
        "width",
        RunLengthChart.WIDTH,
        "height",
        RunLengthChart.HEIGHT,
        "table",
        table(Table.sweep(sweep)));
  }

  private static Map<String, Object> job(Comparison comparison) {
    Rounds rounds = comparison.rounds();
    Workload workload = comparison.workload();
    return Map.of(
        "job", workload.name(),
        "command", workload.commandText().equals(workload.name()) ? "" : workload.commandText(),
        "input", workload.input(),
        "records", String.format(Locale.ROOT, "%,d", rounds.first().inputRecords()),
        "rounds", rounds.of(rounds.baseline()).size(),
        "verdicts", comparison.verdicts(),
        "checks", table(Table.checks(comparison)),
        "chain", each(Table.chain(rounds), HtmlReport::table),
        "charts", each(List.of(Metric.values()), metric -> chart(rounds, metric)));
  }

  private static Map<String, Object> table(Table table) {
    List<List<String>> rows = table.rows();
    return Map.of(
        "title", table.title(),
        "header", rows.get(0),
        "rows",
            each(
                rows.subList(1, rows.size()),
                row -> Map.of("name", row.get(0), "cells", row.subList(1, row.size()))));
  }

  private static Map<String, Object> chart(Rounds rounds, Metric metric) {
    double longest =
        rounds.contenders().stream()
            .map(contender -> rounds.spread(contender, metric))
            .filter(Spread::isKnown)
            .mapToDouble(Spread::max)
            .reduce(metric == Metric.SORT_SHARE ? 1 : Double.MIN_NORMAL, Math::max);
    return Map.of(
        "title", metric.title(),
        "meaning", metric.meaning(),
        "bars",
            each(
                rounds.contenders(), one -> bar(one, metric, rounds.spread(one, metric), longest)));
  }

  private static Map<String, Object> bar(
      Contender contender, Metric metric, Spread spread, double longest) {
    String least = metric.format(spread.min());
    String most = metric.format(spread.max());
    return Map.of(
        "name", contender,
        "colour", colourOf(contender),
        "known", spread.isKnown(),
        "median", metric.format(spread.median()),
        "varies", !least.equals(most),
        "range", least + " to " + most,
        "width", percent(spread.median() / longest),
        "rangeStart", percent(spread.min() / longest),
        "rangeWidth", percent((spread.max() - spread.min()) / longest));
  }

  private static String percent(double fraction) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
  }

  private static <T> List<Map<String, Object>> each(
      Collection<T> items, Function<T, Map<String, Object>> view) {
    return items.stream().map(view).collect(Collectors.toList());
  }
}
