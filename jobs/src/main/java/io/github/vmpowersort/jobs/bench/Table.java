package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cells of text that the terminal and the page both show. The first of a row names it. */
final class Table {
  private static final String CLASSES = "Intended classes ran in";
  private static final String KEY_ORDER = "Key order";

  private final String title;
  private final List<List<String>> rows = new ArrayList<>();

  private Table(String title, List<String> header) {
    this.title = title;
    rows.add(header);
  }

  /** Every metric's median. */
  static Table figures(Rounds rounds) {
    List<String> header = new ArrayList<>(List.of(""));
    for (Metric metric : Metric.values()) {
      header.add(metric.title());
    }
    header.add(2, "Range");
    Table table = new Table("", header);
    for (Contender contender : rounds.contenders()) {
      List<String> row = medians(rounds, contender, Metric.values());
      Spread time = rounds.spread(contender, Metric.JOB_SECONDS);
      row.add(2, String.format(Locale.ROOT, "%.1f-%.1f s", time.min(), time.max()));
      table.rows.add(row);
    }
    return table;
  }

  static Table checks(Comparison comparison) {
    Table table = new Table("", List.of("", CLASSES, KEY_ORDER, "Output"));
    for (Contender contender : comparison.rounds().contenders()) {
      Tasks tasks = comparison.rounds().tasks(contender);
      table.rows.add(
          List.of(
              contender.toString(),
              tasks.describeClasses(),
              tasks.describeKeyOrders(),
              comparison.agreement(contender).toString()));
    }
    return table;
  }

  /** A table for each job of a chain, and none if there is but one job. */
  static List<Table> chain(Rounds whole) {
    Metric[] metrics = {Metric.JOB_SECONDS, Metric.CPU_SECONDS, Metric.SORT_SHARE};
    List<String> header =
        List.of("", metrics[0].title(), metrics[1].title(), metrics[2].title(), CLASSES, KEY_ORDER);
    List<Rounds> chain = whole.chain();
    List<Table> tables = new ArrayList<>();
    for (Rounds job : chain.size() > 1 ? chain : List.<Rounds>of()) {
      String place = "Job " + (tables.size() + 1) + " of " + chain.size();
      String name = job.first().jobName();
      Table table = new Table(name.isEmpty() ? place : place + ": " + name, header);
      for (Contender contender : job.contenders()) {
        List<String> row = medians(job, contender, metrics);
        Tasks tasks = job.tasks(contender);
        row.addAll(List.of(tasks.describeClasses(), tasks.describeKeyOrders()));
        table.rows.add(row);
      }
      tables.add(table);
    }
    return tables;
  }

  /** The figures behind a {@link RunLengthChart}. */
  static Table sweep(List<Comparison> sweep) {
    List<Contender> contenders = sweep.get(0).rounds().contenders();
    List<String> header = new ArrayList<>(List.of("Run length"));
    contenders.forEach(contender -> header.add(contender.toString()));
    Table table =
        new Table(sweep.get(0).workload().commandText() + ": job time against run length", header);
    for (Comparison comparison : sweep) {
      long runLength = comparison.workload().runLength().orElseThrow();
      List<String> row = new ArrayList<>(List.of(String.format(Locale.ROOT, "%,d", runLength)));
      for (Contender contender : contenders) {
        row.add(median(comparison.rounds(), contender, Metric.JOB_SECONDS));
      }
      table.rows.add(row);
    }
    return table;
  }

  private static List<String> medians(Rounds rounds, Contender contender, Metric... metrics) {
    List<String> row = new ArrayList<>(List.of(contender.toString()));
    for (Metric metric : metrics) {
      row.add(median(rounds, contender, metric));
    }
    return row;
  }

  private static String median(Rounds rounds, Contender contender, Metric metric) {
    return metric.format(rounds.spread(contender, metric).median());
  }

  /** May be empty, and may hold any text of the user's. */
  String title() {
    return title;
  }

  /** The header comes first. */
  List<List<String>> rows() {
    return rows;
  }
}
