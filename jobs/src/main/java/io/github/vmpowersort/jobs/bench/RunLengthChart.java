package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;

/** Draws job time against run length, with a line for each contender. */
final class RunLengthChart {
  static final int WIDTH = 720;
  static final int HEIGHT = 380;

  /** Pixels for each of the page's, so that the picture is sharp on a dense screen. */
  private static final int SCALE = 2;

  private RunLengthChart() {}

  static byte[] png(List<Comparison> sweep) throws IOException {
    // Otherwise Java would connect to whatever display the user's session names.
    System.setProperty("java.awt.headless", "true");
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setXAxisTitle("Records in a sorted run");
    chart.setYAxisTitle("Job time in seconds");
    style(chart.getStyler());
    double[] runLengths =
        sweep.stream()
            .mapToDouble(one -> (double) one.workload().runLength().orElseThrow())
            .toArray();
    for (Contender contender : sweep.get(0).rounds().contenders()) {
      double[] seconds =
          sweep.stream()
              .mapToDouble(one -> one.rounds().spread(contender, Metric.JOB_SECONDS).median())
              .toArray();
      Color colour = Color.decode(HtmlReport.colourOf(contender));
      chart
          .addSeries(contender.toString(), runLengths, seconds)
          .setMarkerColor(colour)
          .setLineColor(colour);
    }
    BufferedImage image =
        new BufferedImage(SCALE * WIDTH, SCALE * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(SCALE, SCALE);
    chart.paint(canvas, WIDTH, HEIGHT);
    canvas.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return png.toByteArray();
  }

  private static void style(XYStyler style) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    style.setXAxisLogarithmic(true).setYAxisMin(0.0);
    style.setLocale(Locale.ROOT).setXAxisDecimalPattern("#,###");
    style.setAxisTitleFont(font).setAxisTickLabelsFont(font);
    style.setPlotGridLinesColor(Color.LIGHT_GRAY).setPlotBorderVisible(false);
    style.setPlotGridVerticalLinesVisible(false);
    style.setChartBackgroundColor(Color.WHITE);
    style.setLegendFont(font).setLegendBorderColor(Color.WHITE);
    style.setLegendPosition(Styler.LegendPosition.OutsideE);
  }
}
