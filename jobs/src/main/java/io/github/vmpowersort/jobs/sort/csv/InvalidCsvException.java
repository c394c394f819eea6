package io.github.vmpowersort.jobs.sort.csv;

import java.io.IOException;

/** A quote is out of place. The file may yet be valid with another separator. */
final class InvalidCsvException extends IOException {
  private static final long serialVersionUID = 1;

  InvalidCsvException(String message) {
    super(message);
  }
}
