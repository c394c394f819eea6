package io.github.vmpowersort.jobs.sort.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vmpowersort.formats.internal.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Feeds a file to the CSV parser, and keeps the bytes of the row that the parser is in, so that the
 * row can be written as it was read. The parser gets one character for each byte, so any encoding
 * that extends ASCII survives.
 */
final class CsvText extends Reader {
  /** Excel's way to declare the separator, on a first line that is not a row. */
  private static final Pattern DECLARATION = Pattern.compile("sep=([^\"\r\n])(?:[\r\n]|$)");

  /** What the parser gets for a CR that is a part of its cell. */
  private static final char ORDINARY = '\u0100';

  private static final int CHUNK_BYTES = 1 << 16;

  /** A quote that stays open this long must be shown to close before more is held in memory. */
  private static final int LONG_CELL_BYTES = 1 << 20;

  final TextFile file;
  final int maxRowBytes;

  /** Whether a CR alone ends a line, as it does in files from old Macs. */
  final boolean crEndsLines;

  private final QuoteLookahead lookahead;
  private final long endOffset;

  /** The row starts at {@code bytes[row]}, and its first unfinished cell at {@code bytes[cell]}. */
  byte[] bytes = new byte[2 * CHUNK_BYTES];

  int row;
  int cell;

  /** The parser has had the bytes before this index. At least one more is known, until the end. */
  private int fed;

  int limit;
  private boolean ended;

  /** The offset in the file of {@code bytes[0]}. */
  private long base;

  /** Opens the text from offset {@code from}, which is 0 or a row's start, up to {@code to}. */
  CsvText(
      Path path, long from, long to, char separator, boolean crEndsLines, Configuration settings)
      throws IOException {
    this.crEndsLines = crEndsLines;
    maxRowBytes = TextFile.maxLineBytes(settings);
    lookahead = new QuoteLookahead(path, separator, settings);
    file = from == 0 ? TextFile.open(path, settings) : TextFile.openAt(path, from, settings);
    base = from + file.firstOffset();
    endOffset = to;
  }

  long offsetOf(int index) {
    return base + index;
  }

  /** Returns the separator that the first line declares, or -1. Call it before reading. */
  int declaredSeparator() throws IOException {
    refill();
    Matcher line = DECLARATION.matcher(new String(bytes, 0, Math.min(limit, 8), ISO_8859_1));
    return line.lookingAt() ? line.group(1).charAt(0) : -1;
  }

  /** Passes over a line, whatever its quotes, and tells whether there was one. */
  boolean skipLine() throws IOException {
    char[] next = new char[1];
    int count;
    do {
      count = read(next, 0, 1);
      row = fed;
      cell = fed;
    } while (count > 0 && next[0] != '\n');
    return count > 0;
  }

  /** Counts the lines that end within the row, before its unfinished cell. */
  int linesBeforeCell() {
    int lines = 0;
    for (int i = row; i < Math.min(cell, limit); i++) {
      lines += characterAt(i) == '\n' ? 1 : 0;
    }
    return lines;
  }

  @Override
  public int read(char[] target, int from, int length) throws IOException {
    if (fed + 1 >= limit && !ended) {
      refill();
    }
    int count = Math.min(length, limit - fed - (ended ? 0 : 1));
    for (int i = 0; i < count; i++) {
      target[from + i] = characterAt(fed + i);
    }
    fed += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  /**
   * The parser never sees a CR without its LF. It would end a row at each one, and it misses the
   * end of a row whose last cell has one within quotes.
   */
  private char characterAt(int index) {
    if (bytes[index] != '\r') {
      return (char) (bytes[index] & 0xFF);
    } else if (index + 1 < limit && bytes[index + 1] == '\n') {
      return '\r';
    }
    return crEndsLines || index + 1 == limit || bytes[index + 1] == '\r' ? '\n' : ORDINARY;
  }

  private void refill() throws IOException {
    if (fed - row > maxRowBytes) {
      throw tooLong();
    }
    if (fed - cell > LONG_CELL_BYTES && bytes[cell] == '"') {
      lookahead.requireClosed(offsetOf(cell), maxRowBytes);
    }
    if (limit + CHUNK_BYTES > bytes.length) {
      // After a CRLF, the row starts one byte beyond what the parser has had.
      int dropped = Math.min(row, fed);
      int kept = limit - dropped;
      byte[] former = bytes;
      bytes = kept + CHUNK_BYTES > former.length ? new byte[kept + kept / 2 + CHUNK_BYTES] : former;
      System.arraycopy(former, dropped, bytes, 0, kept);
      base += dropped;
      row -= dropped;
      cell -= dropped;
      fed -= dropped;
      limit = kept;
    }
    int count = file.read(bytes, limit, (int) Math.min(CHUNK_BYTES, endOffset - offsetOf(limit)));
    limit += count;
    ended = count < CHUNK_BYTES;
  }

  IOException tooLong() {
    return file.tooLong("row", offsetOf(row), maxRowBytes);
  }

  @Override
  public void close() throws IOException {
    try (lookahead) {
      file.close();
    }
  }
}
