package io.github.vmpowersort.formats.internal;

/** The C locale's classes of characters. No byte above 127 belongs to any. */
final class Ascii {
  private Ascii() {}

  static boolean isDigit(int value) {
    return value >= '0' && value <= '9';
  }

  static boolean isLetter(int value) {
    return (value >= 'A' && value <= 'Z') || (value >= 'a' && value <= 'z');
  }

  /** GNU sort counts an LF too, which lines can hold if they end in NUL. */
  static boolean isBlank(int value) {
    return value == ' ' || value == '\t' || value == '\n';
  }

  static boolean isPrintable(int value) {
    return value >= ' ' && value <= '~';
  }

  static byte toUpperCase(byte value) {
    return value >= 'a' && value <= 'z' ? (byte) (value - ('a' - 'A')) : value;
  }
}
