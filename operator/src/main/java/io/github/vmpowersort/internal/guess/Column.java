package io.github.vmpowersort.internal.guess;

/** A column of a {@code Text} key, such as a streaming job sorts by. A missing one is empty. */
final class Column {
  private final byte separator;
  private final int number;

  /** Columns count from 0. */
  Column(byte separator, int number) {
    this.separator = separator;
    this.number = number;
  }

  int start(byte[] bytes, int from, int to) {
    int at = VarLongField.endOf(bytes, from, to);
    for (int left = number; left > 0 && at < to; at++) {
      left -= bytes[at] == separator ? 1 : 0;
    }
    return at;
  }

  int end(byte[] bytes, int start, int to) {
    int at = start;
    while (at < to && bytes[at] != separator) {
      at++;
    }
    return at;
  }
}
