package io.github.vmpowersort.jobs.runner;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.jspecify.annotations.Nullable;

/** Catches the cause of a job's failure, which the local runner tells only to its log. */
final class LocalFailureLog extends AppenderSkeleton implements AutoCloseable {
  private final Logger logger = Logger.getLogger("org.apache.hadoop.mapred.LocalJobRunner");
  private final @Nullable Level formerLevel = logger.getLevel();
  private final boolean formerAdditivity = logger.getAdditivity();
  private final BlockingQueue<LoggingEvent> failures = new LinkedBlockingQueue<>();

  LocalFailureLog() {
    if (!logger.isEnabledFor(Level.WARN)) {
      // The user asked for a quiet log, so the stack trace goes no further than here.
      logger.setLevel(Level.WARN);
      logger.setAdditivity(false);
    }
    logger.addAppender(this);
  }

  /** Returns why the job failed. The runner logs that just after it marks the job as failed. */
  @Nullable Throwable await(JobID job) throws InterruptedException {
    LoggingEvent event;
    while ((event = failures.poll(2, TimeUnit.SECONDS)) != null) {
      if (job.toString().equals(event.getRenderedMessage())) {
        return event.getThrowableInformation().getThrowable();
      }
    }
    return null;
  }

  @Override
  protected void append(LoggingEvent event) {
    if (event.getThrowableInformation() != null) {
      failures.add(event);
    }
  }

  @Override
  public boolean requiresLayout() {
    return false;
  }

  @Override
  public void close() {
    closed = true;
    logger.removeAppender(this);
    logger.setLevel(formerLevel);
    logger.setAdditivity(formerAdditivity);
  }
}
