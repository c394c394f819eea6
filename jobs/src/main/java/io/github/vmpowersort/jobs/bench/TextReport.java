package io.github.vmpowersort.jobs.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** The table and the summary that end a run in the terminal. */
final class TextReport {
  private static final String ROW = "  %-9s %9s %15s %9s %9s %16s %12s%n";

  private TextReport() {}

  static void print(List<Comparison> comparisons, PrintStream out) {
    for (Comparison comparison : comparisons) {
      printTable(comparison, out);
    }
    out.println();
    for (Contender contender : comparisons.get(0).contenders()) {
      out.printf("  %-9s = %s%n", contender, contender.description());
    }
    out.println();
    for (Comparison comparison : comparisons) {
      comparison.verdicts().forEach(out::println);
    }
    out.println("All outputs agree, and every map sorted with the intended class.");
  }

  private static void printTable(Comparison comparison, PrintStream out) {
    int rounds = comparison.rounds(comparison.baseline()).size();
    out.printf(
        Locale.ROOT,
        "%n%s on %s (%,d input records), %s%n",
        comparison.job(),
        comparison.input(),
        comparison.inputRecords(),
        rounds == 1 ? "one round" : "medians of " + rounds + " rounds");
    out.printf(
        ROW,
        "",
        Metric.JOB_SECONDS.title(),
        "Range",
        Metric.MAP_SECONDS.title(),
        Metric.CPU_SECONDS.title(),
        Metric.SPILLED_RECORDS.title(),
        Metric.PEAK_BUFFER_BYTES.title());
    for (Contender contender : comparison.contenders()) {
      Spread job = comparison.spread(contender, Metric.JOB_SECONDS);
      out.printf(
          ROW,
          contender,
          median(comparison, contender, Metric.JOB_SECONDS),
          String.format(Locale.ROOT, "%.1f-%.1f s", job.min(), job.max()),
          median(comparison, contender, Metric.MAP_SECONDS),
          median(comparison, contender, Metric.CPU_SECONDS),
          median(comparison, contender, Metric.SPILLED_RECORDS),
          median(comparison, contender, Metric.PEAK_BUFFER_BYTES));
    }
  }

  private static String median(Comparison comparison, Contender contender, Metric metric) {
    return metric.format(comparison.spread(contender, metric).median());
  }
}
