package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** The tables and the summary that end a run in the terminal. */
final class TextReport {
  private TextReport() {}

  static void print(Report report, PrintStream out) {
    for (Comparison comparison : report.comparisons()) {
      printHeading(comparison, out);
      print(Table.figures(comparison.rounds()), out);
      print(Table.checks(comparison), out);
      Table.chain(comparison.rounds()).forEach(job -> print(job, out));
      out.println();
      comparison.verdicts().forEach(out::println);
    }
    report.sweeps().forEach(sweep -> print(Table.sweep(sweep), out));
    out.println();
    for (Contender contender : report.contenders()) {
      out.printf("  %-9s = %s%n", contender, contender.description());
    }
    out.println();
    out.println(report.summary());
  }

  private static void printHeading(Comparison comparison, PrintStream out) {
    Workload workload = comparison.workload();
    Rounds rounds = comparison.rounds();
    int count = rounds.of(rounds.baseline()).size();
    out.printf(
        Locale.ROOT,
        "%n%s%s (%,d input records), %s%n",
        workload.commandText(),
        workload.input().isEmpty() ? "" : " on " + workload.input(),
        rounds.first().inputRecords(),
        count == 1 ? "one round" : "medians of " + count + " rounds");
  }

  private static void print(Table table, PrintStream out) {
    out.println();
    if (!table.title().isEmpty()) {
      out.println("  " + table.title());
    }
    int[] widths = new int[table.rows().get(0).size()];
    for (List<String> row : table.rows()) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : table.rows()) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        line.append("  ").append(cell).append(" ".repeat(widths[column] - cell.length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
