package io.github.vmpowersort.jobs.cli;

import java.io.IOException;
import org.apache.hadoop.fs.FSError;

/** Puts a failure into one line. */
public final class Failures {
  private Failures() {}

  /** Returns the messages along the chain of causes, without those that only repeat another. */
  public static String describe(Throwable failure) {
    StringBuilder line = new StringBuilder();
    for (Throwable link = failure; link != null; link = link.getCause()) {
      String message = link.getMessage();
      Throwable cause = link.getCause();
      boolean onlyWraps = cause != null && (message == null || message.equals(cause.toString()));
      if (onlyWraps || (message != null && line.indexOf(message) >= 0)) {
        continue;
      }
      boolean speaksForItself =
          link instanceof IOException
              || link instanceof IllegalArgumentException
              || link instanceof FSError;
      line.append(line.length() == 0 ? "" : ": ")
          .append(speaksForItself && message != null ? message : link.toString());
    }
    return line.toString().strip().replaceAll("\\s*\\R\\s*", " ");
  }
}
