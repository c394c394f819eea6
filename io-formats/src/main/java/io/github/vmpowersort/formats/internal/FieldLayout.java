package io.github.vmpowersort.formats.internal;

/**
 * Finds the fields of the line {@code bytes[from, to)}, counted from zero. A field that the line
 * lacks starts and ends at {@code to}.
 */
public interface FieldLayout {
  int start(byte[] bytes, int from, int to, int field);

  int end(byte[] bytes, int from, int to, int field);

  /** Fields lie between separators, and may be empty. */
  static FieldLayout separatedBy(byte separator) {
    return new FieldLayout() {
      @Override
      public int start(byte[] bytes, int from, int to, int field) {
        int index = from;
        for (int remaining = field; remaining > 0 && index < to; index++) {
          remaining -= bytes[index] == separator ? 1 : 0;
        }
        return index;
      }

      @Override
      public int end(byte[] bytes, int from, int to, int field) {
        int index = start(bytes, from, to, field);
        while (index < to && bytes[index] != separator) {
          index++;
        }
        return index;
      }
    };
  }

  /** A field is a stretch of blanks and the other bytes that follow it. */
  static FieldLayout separatedByBlanks() {
    return new FieldLayout() {
      @Override
      public int start(byte[] bytes, int from, int to, int field) {
        int index = from;
        for (int remaining = field; remaining > 0 && index < to; remaining--) {
          index = skipBlanks(bytes, index, to);
          while (index < to && !Ascii.isBlank(bytes[index])) {
            index++;
          }
        }
        return index;
      }

      @Override
      public int end(byte[] bytes, int from, int to, int field) {
        return start(bytes, from, to, field + 1);
      }
    };
  }

  /** Returns the index of the first byte that is not a blank, or {@code to}. */
  static int skipBlanks(byte[] bytes, int from, int to) {
    int index = from;
    while (index < to && Ascii.isBlank(bytes[index])) {
      index++;
    }
    return index;
  }
}
