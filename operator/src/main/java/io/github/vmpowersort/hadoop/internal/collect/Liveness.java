package io.github.vmpowersort.hadoop.internal.collect;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.mapred.Task.TaskReporter;

/**
 * Tells Hadoop that the task is alive, cheaply enough for every record. Hadoop raises a flag with a
 * memory fence, and lowers it every few seconds; in between a look at the flag is enough.
 */
final class Liveness {
  private final TaskReporter reporter;
  private final AtomicBoolean raised;

  Liveness(TaskReporter reporter) {
    this.reporter = reporter;
    // A subclass may mean something else by a report.
    raised = reporter.getClass() == TaskReporter.class ? flagOf(reporter) : new AtomicBoolean();
  }

  /** Where the private field cannot be had, a flag that stays down, so that each call reports. */
  private static AtomicBoolean flagOf(TaskReporter reporter) {
    try {
      Field field = TaskReporter.class.getDeclaredField("progressFlag");
      field.setAccessible(true);
      Object flag = field.get(reporter);
      return flag instanceof AtomicBoolean ? (AtomicBoolean) flag : new AtomicBoolean();
    } catch (ReflectiveOperationException | RuntimeException e) {
      return new AtomicBoolean();
    }
  }

  /** Returns false if Hadoop had yet to look at the last report. */
  boolean report() {
    boolean due = !raised.get();
    if (due) {
      reporter.progress();
    }
    return due;
  }
}
