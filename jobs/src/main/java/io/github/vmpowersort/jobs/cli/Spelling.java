package io.github.vmpowersort.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Turns a name or a cell into characters. The output never depends on this: it gets the bytes. */
public final class Spelling {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private Spelling() {}

  /**
   * Reads {@code bytes[from, to)} as UTF-8 or, if it is not that, as Windows writes Western text.
   */
  public static String of(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, WINDOWS);
  }
}
