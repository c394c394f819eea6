package io.github.vmpowersort.benchmarks.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.StandardChartTheme;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.CategoryLabelPositions;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.labels.StandardCategoryItemLabelGenerator;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.CategoryItemRenderer;
import org.jfree.chart.renderer.category.LineAndShapeRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.Range;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.general.DatasetUtils;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Draws measurements as SVG files. */
public final class Charts {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 420;

  /** A logarithmic axis has no zero, so what lies below this is left out. */
  private static final double SMALLEST_PLOTTED = 1e-4;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final Color[] PALETTE = {
    new Color(0x56B4E9),
    new Color(0x0072B2),
    new Color(0xE69F00),
    new Color(0x009E73),
    new Color(0xD55E00),
    new Color(0xCC79A7),
    Color.BLACK
  };

  private Charts() {}

  /** Labelled bars, with a line at 1 for the baseline. */
  public static void writeSpeedUps(Path file, Table speedUps) throws IOException {
    BarRenderer bars = new BarRenderer();
    bars.setItemMargin(0);
    bars.setDefaultItemLabelGenerator(new StandardCategoryItemLabelGenerator("{2}", format("0.0")));
    bars.setDefaultItemLabelsVisible(true);
    CategoryAxis workloads = new CategoryAxis();
    workloads.setCategoryLabelPositions(
        CategoryLabelPositions.createUpRotationLabelPositions(Math.PI / 6));
    workloads.setLowerMargin(0.01);
    workloads.setUpperMargin(0.01);
    NumberAxis times = new NumberAxis();
    times.setNumberFormatOverride(format("0.#'x'"));
    times.setUpperMargin(0.08);
    CategoryPlot plot = new CategoryPlot(speedUps.means(mean -> true), workloads, times, bars);
    plot.addRangeMarker(new ValueMarker(1, Color.DARK_GRAY, new BasicStroke(1)));
    JFreeChart chart = themed(speedUps.title(), plot);
    bars.setDefaultItemLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 9));
    write(file, List.of(chart));
  }

  /** One panel of lines for each table, on a logarithmic scale. */
  public static void writeLines(Path file, List<Table> tables) throws IOException {
    write(file, tables.stream().map(one -> logarithmic(one, new LineAndShapeRenderer())).toList());
  }

  /** Bars on a logarithmic scale. */
  public static void writeBars(Path file, Table table) throws IOException {
    BarRenderer bars = new BarRenderer();
    bars.setItemMargin(0);
    bars.setIncludeBaseInRange(false);
    write(file, List.of(logarithmic(table, bars)));
  }

  private static JFreeChart logarithmic(Table table, CategoryItemRenderer renderer) {
    CategoryAxis columns = new CategoryAxis(table.columnsTitle());
    columns.setMaximumCategoryLabelWidthRatio(2);
    LogAxis values = new LogAxis();
    values.setNumberFormatOverride(format("0.####"));
    CategoryDataset means = table.means(mean -> mean >= SMALLEST_PLOTTED);
    Range range = DatasetUtils.findRangeBounds(means);
    // Whole powers: of ten where the values lie far apart, and otherwise of two.
    values.setBase(range != null && range.getUpperBound() > 1000 * range.getLowerBound() ? 10 : 2);
    values.setTickUnit(new NumberTickUnit(1));
    return themed(table.title(), new CategoryPlot(means, columns, values, renderer));
  }

  private static NumberFormat format(String pattern) {
    return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT));
  }

  private static JFreeChart themed(String title, CategoryPlot plot) {
    StandardChartTheme theme = new StandardChartTheme("plain", false);
    Font regular = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    theme.setExtraLargeFont(regular.deriveFont(Font.BOLD, 15));
    theme.setLargeFont(regular);
    theme.setRegularFont(regular);
    theme.setPlotBackgroundPaint(Color.WHITE);
    theme.setPlotOutlinePaint(Color.WHITE);
    theme.setRangeGridlinePaint(Color.LIGHT_GRAY);
    theme.setBarPainter(new StandardBarPainter());
    theme.setDrawingSupplier(
        new DefaultDrawingSupplier(
            PALETTE,
            DefaultDrawingSupplier.DEFAULT_OUTLINE_PAINT_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_STROKE_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_OUTLINE_STROKE_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE));
    JFreeChart chart = new JFreeChart(title, plot);
    theme.apply(chart);
    return chart;
  }

  /** One chart takes the whole width; several stand two to a row. */
  private static void write(Path file, List<JFreeChart> charts) throws IOException {
    int columns = Math.min(2, charts.size());
    int width = WIDTH / columns;
    int totalHeight = HEIGHT * ((charts.size() + columns - 1) / columns);
    SVGGraphics2D canvas = new SVGGraphics2D(emptyDocument());
    canvas.setSVGCanvasSize(new Dimension(WIDTH, totalHeight));
    for (int index = 0; index < charts.size(); index++) {
      Rectangle area =
          new Rectangle(index % columns * width, index / columns * HEIGHT, width, HEIGHT);
      charts.get(index).draw(canvas, area);
    }
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + totalHeight);
    try (Writer out = Files.newBufferedWriter(file)) {
      canvas.stream(root, out, false, false);
    }
  }

  private static Document emptyDocument() {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException impossible) {
      throw new IllegalStateException("the JDK's own XML parser is not configured", impossible);
    }
  }
}
