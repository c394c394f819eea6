package io.github.vmpowersort.frameworks;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;

/**
 * Adds up the comparator calls that tasks report in their logs. A comparator cannot count them
 * itself, since the sort would not know its class.
 */
final class LoggedCalls extends AppenderSkeleton implements AutoCloseable {
  private static final Logger OURS = Logger.getLogger("io.github.vmpowersort");
  private static final Pattern REPORT =
      Pattern.compile("(\\d+) records in .* ([\\d.]+) comparator calls a record");

  private final List<String> lines = new ArrayList<>();
  private double records;
  private double calls;

  LoggedCalls() {
    OURS.setLevel(Level.INFO);
    OURS.addAppender(this);
  }

  /** NaN if no task has reported. */
  synchronized double perRecord() {
    return calls / records;
  }

  @Override
  protected void append(LoggingEvent event) {
    Matcher report = REPORT.matcher(event.getRenderedMessage());
    if (report.find()) {
      lines.add(report.group());
      records += Long.parseLong(report.group(1));
      calls += Long.parseLong(report.group(1)) * Double.parseDouble(report.group(2));
    }
  }

  @Override
  public boolean requiresLayout() {
    return false;
  }

  @Override
  public void close() {
    OURS.removeAppender(this);
    OURS.setLevel(null);
  }

  @Override
  public synchronized String toString() {
    return String.join("\n", lines);
  }
}
