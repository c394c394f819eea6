package io.github.vmpowersort.benchmarks.report;

import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.category.DefaultCategoryDataset;

/** Means of samples by row and column. In a chart, each row is a series. */
public final class Table {
  private record Cell(String row, String column) {}

  private final String title;
  private final String columnsTitle;
  private final Map<Cell, DoubleSummaryStatistics> cells = new LinkedHashMap<>();

  public Table(String title, String columnsTitle) {
    this.title = title;
    this.columnsTitle = columnsTitle;
  }

  public void add(Object row, Object column, double sample) {
    cells
        .computeIfAbsent(
            new Cell(row.toString(), column.toString()), absent -> new DoubleSummaryStatistics())
        .accept(sample);
  }

  public void print(PrintWriter out, String numberFormat) {
    CategoryDataset means = means(mean -> true);
    out.printf("%s, by %s%n%-10s", title, columnsTitle, "");
    for (int column = 0; column < means.getColumnCount(); column++) {
      out.printf("%12s", means.getColumnKey(column));
    }
    for (int row = 0; row < means.getRowCount(); row++) {
      out.printf("%n%-10s", means.getRowKey(row));
      for (int column = 0; column < means.getColumnCount(); column++) {
        out.printf("%12s", String.format(Locale.ROOT, numberFormat, means.getValue(row, column)));
      }
    }
    out.printf("%n%n");
  }

  String title() {
    return title;
  }

  String columnsTitle() {
    return columnsTitle;
  }

  /** A mean that is not to be shown leaves its cell empty. */
  CategoryDataset means(DoublePredicate shown) {
    DefaultCategoryDataset means = new DefaultCategoryDataset();
    cells.forEach(
        (cell, samples) -> {
          Double mean = samples.getAverage();
          means.addValue(shown.test(mean) ? mean : null, cell.row, cell.column);
        });
    return means;
  }
}
