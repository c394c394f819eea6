package io.github.vmpowersort.internal.guess;

/** A column, in the order of its bytes. */
final class TextColumnField extends BytewiseField {
  private final Column column;

  TextColumnField(Column column, long direction) {
    super(direction);
    this.column = column;
  }

  @Override
  long content(byte[] bytes, int from, int to) {
    int start = column.start(bytes, from, to);
    return range(start, column.end(bytes, start, to));
  }
}
