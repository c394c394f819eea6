package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;

/** What the plug-ins log while it is open. */
public final class TaskLog implements AutoCloseable {
  private static final Pattern CALLS = Pattern.compile("([0-9.]+) comparator calls a record");

  private final Logger logger = Logger.getLogger(getClass().getPackageName());
  private final StringWriter text = new StringWriter();
  private final WriterAppender appender = new WriterAppender(new SimpleLayout(), text);

  public TaskLog() {
    logger.setLevel(Level.INFO);
    logger.addAppender(appender);
  }

  public List<String> linesWith(String words) {
    return text.toString().lines().filter(line -> line.contains(words)).toList();
  }

  /** The task's one report. */
  public String report() {
    List<String> reports = linesWith("INFO - VM Powersort: ");
    assertThat(reports).hasSize(1);
    return reports.get(0);
  }

  public double comparatorCallsPerRecord() {
    return Double.parseDouble(CALLS.matcher(report()).results().findFirst().orElseThrow().group(1));
  }

  @Override
  public void close() {
    logger.removeAppender(appender);
    logger.setLevel(null);
  }
}
