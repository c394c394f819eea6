package io.github.vmpowersort.formats.internal;

/** How a key's text compares, with the flag that asks for it. */
public enum Ordering {
  BYTES(' '),
  NUMERIC('n'),
  GENERAL_NUMERIC('g'),
  HUMAN_NUMERIC('h'),
  MONTH('M'),
  VERSION('V');

  private final char flag;

  Ordering(char flag) {
    this.flag = flag;
  }

  /** Returns the ordering that one of the flags names, or else {@link #BYTES}. */
  static Ordering of(String flags) {
    for (Ordering ordering : values()) {
      if (flags.indexOf(ordering.flag) >= 0) {
        return ordering;
      }
    }
    return BYTES;
  }

  /** Whether all of the text counts. The other orderings read one value from its start. */
  public boolean readsAllText() {
    return this == BYTES || this == VERSION;
  }
}
