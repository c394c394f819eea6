package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.benchmarks.report.Charts;
import io.github.vmpowersort.benchmarks.report.Csv;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Shows {@link Results} as a table, as CSV with a row for each round, and as a chart. */
record MapSideReport(Results results) {
  void printHeader(PrintWriter out) {
    out.printf(
        "%-16s %-10s %8s %15s %8s %8s %8s%n",
        "workload", "contender", "wall s", "range", "CPU s", "wall x", "CPU x");
  }

  void printRows(Workload workload, PrintWriter out) {
    for (Contender contender : results.contenders()) {
      if (!contender.canRun(workload)) {
        continue;
      }
      Measurement median = results.median(workload, contender);
      DoubleSummaryStatistics walls =
          results.rounds(workload, contender).stream()
              .mapToDouble(Measurement::wallSeconds)
              .summaryStatistics();
      out.printf(
          Locale.ROOT,
          "%-16s %-10s %8.2f %15s %8.2f %8.2f %8.2f%n",
          workload,
          contender,
          median.wallSeconds(),
          String.format(Locale.ROOT, "%.2f-%.2f", walls.getMin(), walls.getMax()),
          median.cpuSeconds(),
          wallSpeedUp(workload, contender, results.baseline()),
          results.speedUp(workload, contender, results.baseline(), Measurement::cpuSeconds));
    }
  }

  void printMeans(PrintWriter out) {
    Contender baseline = results.baseline();
    for (Contender contender : challengers()) {
      printMeans(contender, baseline, out);
    }
    if (challengers().containsAll(List.of(Contender.COLLECTOR, Contender.SPARK))) {
      printMeans(Contender.COLLECTOR, Contender.SPARK, out);
    }
  }

  private void printMeans(Contender of, Contender over, PrintWriter out) {
    List<Workload> shared = results.workloads(of, over);
    for (String group : shared.stream().map(Workload::group).distinct().toList()) {
      List<Workload> members = shared.stream().filter(one -> one.group().equals(group)).toList();
      Workload worst =
          Collections.min(members, Comparator.comparingDouble(one -> wallSpeedUp(one, of, over)));
      out.printf(
          Locale.ROOT,
          "%s over %s, %d %s: geometric mean %.2fx wall, %.2fx CPU; worst %.2fx (%s)%n",
          of,
          over,
          members.size(),
          group,
          results.meanSpeedUp(members, of, over, Measurement::wallSeconds),
          results.meanSpeedUp(members, of, over, Measurement::cpuSeconds),
          wallSpeedUp(worst, of, over),
          worst);
    }
  }

  void writeCsv(Path file) throws IOException {
    List<List<?>> rows = new ArrayList<>();
    for (Workload workload : results.workloads()) {
      for (Contender contender : results.contenders()) {
        int round = 1;
        for (Measurement one : results.rounds(workload, contender)) {
          rows.add(List.of(workload, contender, round++, one.wallSeconds(), one.cpuSeconds()));
        }
      }
    }
    Csv.write(file, List.of("workload", "contender", "round", "wall_seconds", "cpu_seconds"), rows);
  }

  void writeChart(Path file) throws IOException {
    Table bars = new Table("One map task: times as fast as " + results.baseline(), "workload");
    for (Contender contender : challengers()) {
      for (Workload workload : results.workloads(contender, results.baseline())) {
        bars.add(contender, workload, wallSpeedUp(workload, contender, results.baseline()));
      }
    }
    Charts.writeSpeedUps(file, bars);
  }

  private List<Contender> challengers() {
    return results.contenders().subList(1, results.contenders().size());
  }

  private double wallSpeedUp(Workload workload, Contender of, Contender over) {
    return results.speedUp(workload, of, over, Measurement::wallSeconds);
  }
}
