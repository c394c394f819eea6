package io.github.vmpowersort.jobs.bench;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringWriter;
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

  static String render(Map<String, String> environment, List<Comparison> comparisons) {
    Map<String, Object> page =
        Map.of(
            "jobs",
            each(comparisons, HtmlReport::job),
            "contenders",
            each(
                comparisons.get(0).contenders(),
                one -> Map.of("name", one, "description", one.description())),
            "environment",
            each(
                environment.entrySet(),
                fact -> Map.of("name", fact.getKey(), "description", fact.getValue())));
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory().compile(TEMPLATE).execute(html, page);
    return html.toString();
  }

  private static Map<String, Object> job(Comparison comparison) {
    return Map.of(
        "job", comparison.job(),
        "input", comparison.input(),
        "records", String.format(Locale.ROOT, "%,d", comparison.inputRecords()),
        "rounds", comparison.rounds(comparison.baseline()).size(),
        "verdicts", comparison.verdicts(),
        "charts", each(List.of(Metric.values()), metric -> chart(comparison, metric)));
  }

  private static Map<String, Object> chart(Comparison comparison, Metric metric) {
    double longest =
        comparison.contenders().stream()
            .mapToDouble(contender -> comparison.spread(contender, metric).max())
            .reduce(Double.MIN_NORMAL, Math::max);
    return Map.of(
        "title", metric.title(),
        "meaning", metric.meaning(),
        "bars",
            each(
                comparison.contenders(),
                one -> bar(one, metric, comparison.spread(one, metric), longest)));
  }

  private static Map<String, Object> bar(
      Contender contender, Metric metric, Spread spread, double longest) {
    String least = metric.format(spread.min());
    String most = metric.format(spread.max());
    return Map.of(
        "name", contender,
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
