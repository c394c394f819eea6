package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vmpowersort.formats.internal.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.Text;

/**
 * A cursor over the rows of a CSV file: each row's cells, and the bytes in which it was written.
 *
 * <p>The parser sees each byte as one character, so any encoding that extends ASCII survives.
 */
final class CsvRows implements Closeable {
  /** Excel's way to declare the separator, on a first line that is not a row. */
  private static final Pattern DECLARATION = Pattern.compile("sep=([^\"\r\n])");

  private static final Pattern INDENTED_QUOTE = Pattern.compile(" +\"[^\"]+");

  /** More than the parser ever reads beyond the row that it is in. */
  private static final int READ_AHEAD = 1 << 16;

  private final TextFile file;
  private final char separator;
  private final int maxRowBytes;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final Text source = new Text();
  private List<String> cells = List.of();
  private long rowsRead;
  private long firstLine;
  private int declaredSeparator = -1;

  /** The parser has been given {@code window[start, limit)}, and no row has yet claimed it. */
  private byte[] window = new byte[READ_AHEAD];

  private int start;
  private int limit;
  private long startOffset;

  CsvRows(Path path, char separator, Configuration settings) throws IOException {
    this.separator = separator;
    maxRowBytes = TextFile.maxLineBytes(settings);
    file = TextFile.open(path, settings);
    startOffset = file.firstOffset();
    try {
      parser = CSVFormat.RFC4180.builder().setDelimiter(separator).get().parse(new Recorder());
    } catch (IOException | RuntimeException e) {
      IOUtils.closeStream(file);
      throw e;
    }
    records = parser.iterator();
  }

  /** Moves to the next row, and tells whether there was one. */
  boolean next() throws IOException {
    firstLine = parser.getCurrentLineNumber() + 1;
    try {
      if (!records.hasNext()) {
        return false;
      }
      cells = Arrays.asList(records.next().values());
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException
          ? new CSVException("%s: not valid CSV: %s", place(), e.getCause().getMessage())
          : e.getCause();
    }
    claimLines(parser.getCurrentLineNumber() - firstLine + 1);
    if (firstLine == 1) {
      Matcher declaration = DECLARATION.matcher(sourceText());
      if (declaration.matches()) {
        declaredSeparator = declaration.group(1).charAt(0);
        return next();
      }
    }
    refuseIndentedQuote();
    rowsRead++;
    return true;
  }

  /** After a blank, a quote protects nothing: in {@code a, "b, c"} all later cells would shift. */
  private void refuseIndentedQuote() throws CSVException {
    for (String cell : cells) {
      if (cell.startsWith(" ")
          && INDENTED_QUOTE.matcher(cell).matches()
          && sourceText().contains(separator + cell)) {
        throw new CSVException("%s: not valid CSV: a space precedes an opening quote", place());
      }
    }
  }

  private String sourceText() {
    return new String(source.getBytes(), 0, source.getLength(), ISO_8859_1);
  }

  /** Takes the row's bytes from the window: so many lines, without the last line end. */
  private void claimLines(long lines) throws IOException {
    int end = start;
    int next = start;
    for (long line = 0; line < lines; line++) {
      end = next;
      while (end < limit && window[end] != '\n' && window[end] != '\r') {
        end++;
      }
      boolean crlf = end + 1 < limit && window[end] == '\r' && window[end + 1] == '\n';
      next = Math.min(limit, end + (crlf ? 2 : 1));
    }
    if (end - start > maxRowBytes) {
      throw file.tooLong("row", startOffset, maxRowBytes);
    }
    source.set(window, start, end - start);
    startOffset += next - start;
    start = next;
  }

  /** The row's cells without their quotes, with one character for each byte. */
  List<String> cells() {
    return cells;
  }

  /** The row as it was written, without its line end. */
  Text source() {
    return source;
  }

  boolean isFirst() {
    return rowsRead == 1;
  }

  /** The separator that the file declares, or -1. Known once {@link #next} has been called. */
  int declaredSeparator() {
    return declaredSeparator;
  }

  /** Where the row starts, for messages. */
  String place() {
    return file.name() + ", line " + firstLine;
  }

  long storedPosition() throws IOException {
    return file.storedPosition();
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Feeds the parser, and keeps in the window what it was fed. */
  private final class Recorder extends Reader {
    @Override
    public int read(char[] target, int from, int length) throws IOException {
      int kept = limit - start;
      if (kept > maxRowBytes + READ_AHEAD) {
        throw file.tooLong("row", startOffset, maxRowBytes);
      }
      if (length > window.length - limit) {
        byte[] former = window;
        window = 2 * kept + length > former.length ? new byte[2 * kept + length] : former;
        System.arraycopy(former, start, window, 0, kept);
        start = 0;
        limit = kept;
      }
      int count = file.read(window, limit, length);
      for (int i = 0; i < count; i++) {
        target[from + i] = (char) (window[limit + i] & 0xFF);
      }
      limit += count;
      return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
