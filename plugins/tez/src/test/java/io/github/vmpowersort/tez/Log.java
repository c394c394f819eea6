package io.github.vmpowersort.tez;

import java.io.StringWriter;
import org.apache.log4j.Appender;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;

/** What the plug-in logs while this is open. */
final class Log implements AutoCloseable {
  private final Logger logger = Logger.getLogger(Log.class.getPackageName());
  private final StringWriter text = new StringWriter();
  private final Appender appender = new WriterAppender(new SimpleLayout(), text);

  Log() {
    logger.setLevel(Level.INFO);
    logger.addAppender(appender);
  }

  String text() {
    return text.toString();
  }

  @Override
  public void close() {
    logger.removeAppender(appender);
    logger.setLevel(null);
  }
}
