package io.github.vmpowersort.formats.internal;

/**
 * Normalizes names for {@code sort -V}. A name is texts and numbers in turn. Names compare first
 * without their extensions, such as {@code .tar.gz}, and then in full.
 */
final class VersionCode {
  /** Ends a text. Only a tilde ranks below it, which puts {@code 1.0~rc1} before {@code 1.0}. */
  private static final int END = 1;

  /** For each byte that is no digit: the tilde first, then letters, then all others. */
  private static final byte[] RANKS = ranks();

  /** The kinds of names, in their order. */
  private enum Kind {
    EMPTY,
    DOT,
    DOT_DOT,
    HIDDEN,
    ORDINARY
  }

  private VersionCode() {}

  private static byte[] ranks() {
    byte[] ranks = new byte[256];
    int next = END + 1;
    for (boolean letters : new boolean[] {true, false}) {
      for (int value = 0; value < ranks.length; value++) {
        if (Ascii.isLetter(value) == letters && !Ascii.isDigit(value) && value != '~') {
          ranks[value] = (byte) next++;
        }
      }
    }
    return ranks;
  }

  @SuppressWarnings("EnumOrdinal") // The kinds are declared in their order.
  static void append(byte[] name, int from, int to, KeyBytes key) {
    key.put(kindOf(name, from, to).ordinal());
    appendParts(name, from, startOfExtensions(name, from, to), key);
    appendParts(name, from, to, key);
  }

  private static Kind kindOf(byte[] name, int from, int to) {
    if (from == to) {
      return Kind.EMPTY;
    } else if (name[from] != '.') {
      return Kind.ORDINARY;
    } else if (to - from == 1) {
      return Kind.DOT;
    }
    return to - from == 2 && name[from + 1] == '.' ? Kind.DOT_DOT : Kind.HIDDEN;
  }

  /** An extension is a dot, a letter or tilde, and any more letters, tildes and digits. */
  private static int startOfExtensions(byte[] name, int from, int to) {
    int start = to;
    for (int i = to - 1; i >= from; i--) {
      if (name[i] == '.' && i + 1 < start && !Ascii.isDigit(name[i + 1])) {
        start = i;
      } else if (!Ascii.isLetter(name[i]) && !Ascii.isDigit(name[i]) && name[i] != '~') {
        break;
      }
    }
    return start;
  }

  /** A number that is absent counts as zero, so {@code a} equals {@code a0}. */
  private static void appendParts(byte[] name, int from, int to, KeyBytes key) {
    int index = from;
    do {
      for (; index < to && !Ascii.isDigit(name[index]); index++) {
        key.put(RANKS[name[index] & 0xFF]);
      }
      key.put(END);
      int end = DecimalCode.skipDigits(name, index, to);
      DecimalCode.append(name, index, end, key);
      index = end;
    } while (index < to);
    key.put(END);
  }
}
