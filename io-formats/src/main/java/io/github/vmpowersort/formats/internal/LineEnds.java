package io.github.vmpowersort.formats.internal;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What ends a line, besides the end of the file. */
public enum LineEnds {
  /** LF, CRLF or CR, as in Hadoop's {@code TextInputFormat}. */
  ANY('\n', '\r'),

  /** LF or CRLF. Any other CR is a part of its line, as in GNU sort, unless the file has no LF. */
  LINE_FEED('\n', '\n'),

  /** The byte 0. */
  NUL('\0', '\0');

  final byte usual;
  final byte other;

  LineEnds(char usual, char other) {
    this.usual = (byte) usual;
    this.other = (byte) other;
  }

  /** The character to write after a line. */
  public char terminator() {
    return (char) usual;
  }

  /** Returns the line ends that apply to this file. All of its splits get the same answer. */
  LineEnds in(Path path, Configuration settings) throws IOException {
    return this == LINE_FEED && !hasLineFeed(path, settings) ? ANY : this;
  }

  /** An LF that lies further off than the longest line allowed cannot be the first line's end. */
  private static boolean hasLineFeed(Path path, Configuration settings) throws IOException {
    int longest = Math.max(TextFile.maxLineBytes(settings), TextFile.DEFAULT_MAX_LINE_BYTES);
    byte[] bytes = new byte[1 << 12];
    try (TextFile file = TextFile.open(path, settings)) {
      int count = bytes.length;
      for (int seen = 0; count == bytes.length && seen <= longest + 1; seen += count) {
        count = file.read(bytes, 0, bytes.length);
        for (int i = 0; i < count; i++) {
          if (bytes[i] == '\n') {
            return true;
          }
        }
      }
    }
    return false;
  }
}
