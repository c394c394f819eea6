package io.github.vmpowersort.internal.guess;

/** A column, in the order of its bytes. */
final class TextColumnField extends BytewiseField {
  private final Column column;

  TextColumnField(Column column, long direction) {
    super(direction);
    this.column = column;
  }

  @Override
  long bounds(byte[] bytes, int from, int to) {
    return range(column.start(bytes, from, to), to);
  }

  @Override
  int endWithin(byte[] bytes, int start, int limit) {
    return column.end(bytes, start, limit);
  }
}
