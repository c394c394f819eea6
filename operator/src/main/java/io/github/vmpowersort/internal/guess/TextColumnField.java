package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.key.NormalizedKey;

/** A column, in the order of its bytes. */
final class TextColumnField extends Field {
  private final Column column;
  private final long direction;

  TextColumnField(Column column, long direction) {
    this.column = column;
    this.direction = direction;
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    int start = column.start(bytes, from, from + length);
    putString(bytes, start, column.end(bytes, start, from + length), direction, form);
  }

  @Override
  int end(byte[] bytes, int from, int to) {
    return column.end(bytes, column.start(bytes, from, to), to);
  }
}
