package io.github.vmpowersort.jobs.sort.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import io.github.vmpowersort.formats.internal.FieldLayout;
import io.github.vmpowersort.jobs.cli.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a CSV file: each row's cells, and the bytes in which it was written.
 * FastCSV finds the cells. Only their places are noted, so a row costs no allocation.
 */
public final class CsvRows implements Closeable {
  private static final Pattern INDENTED_QUOTE = Pattern.compile(" +\"[^\"]+");
  private static final int ROWS_TO_FIND_LINE_FEED = 1000;

  private final CsvText text;
  private final Iterator<Boolean> parser;

  /** The number in the file of the first line that the parser sees. */
  private long firstLine;

  private long line;
  private long count;

  /** Where each cell ends, with its quotes, counted from the row's start. */
  private int[] ends = new int[16];

  private int width;

  private CsvRows(CsvText text, char separator, long firstLine) {
    this.text = text;
    this.firstLine = firstLine;
    parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .commentCharacter(Character.MAX_VALUE)
            .skipEmptyLines(false)
            .acceptCharsAfterQuotes(false)
            .maxBufferSize(text.maxRowBytes + (1 << 20))
            .build(new Cells(), text)
            .iterator();
  }

  /**
   * Opens a file past its {@code sep=} line and its first {@code skippedLines} lines. A CR alone
   * ends a row only if none of the first rows ends in an LF.
   *
   * @param to the offset of a row at which to stop, or one beyond the file
   */
  static CsvRows open(Path path, long to, char separator, int skippedLines, Configuration settings)
      throws IOException {
    boolean hasLineFeed = false;
    try (CsvRows probe =
        open(new CsvText(path, 0, to, separator, true, settings), separator, skippedLines)) {
      while (!hasLineFeed && probe.count < ROWS_TO_FIND_LINE_FEED && probe.next()) {
        hasLineFeed = probe.text.bytes[probe.text.cell - 1] == '\n';
      }
    }
    return open(
        new CsvText(path, 0, to, separator, !hasLineFeed, settings), separator, skippedLines);
  }

  private static CsvRows open(CsvText text, char separator, int skippedLines) throws IOException {
    try {
      CsvRows rows = new CsvRows(text, separator, 1);
      int skipped = Math.max(skippedLines, text.declaredSeparator() < 0 ? 0 : 1);
      while (rows.firstLine <= skipped && text.skipLine()) {
        rows.firstLine++;
      }
      return rows;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeStream(text);
      throw e;
    }
  }

  /** Opens a file that {@link #canSplit} at the row that starts at offset {@code from}. */
  static CsvRows openAt(
      Path path, long from, long line, long to, char separator, Configuration settings)
      throws IOException {
    return new CsvRows(new CsvText(path, from, to, separator, false, settings), separator, line);
  }

  /** Returns the separator that the file's first line declares, or -1. */
  static int declaredSeparator(Path path, Configuration settings) throws IOException {
    try (CsvText text = new CsvText(path, 0, Long.MAX_VALUE, ',', true, settings)) {
      return text.declaredSeparator();
    }
  }

  /** Moves to the next row, and tells whether there was one. */
  public boolean next() throws IOException {
    text.row = text.cell;
    try {
      if (!parser.hasNext()) {
        return false;
      }
      parser.next();
    } catch (UncheckedIOException | CsvParseException e) {
      throw explain(e);
    }
    if (length() > text.maxRowBytes) {
      throw text.tooLong();
    }
    count++;
    return true;
  }

  /** The parser wraps whatever it, the text or the cells throw. */
  private IOException explain(RuntimeException wrapper) {
    Throwable cause = wrapper.getCause();
    cause = cause instanceof UncheckedIOException ? cause.getCause() : cause;
    if (cause instanceof InvalidCsvException || cause instanceof CsvParseException) {
      String reason =
          cause instanceof InvalidCsvException
              ? cause.getMessage()
              : QuoteLookahead.TEXT_AFTER_QUOTE;
      return new InvalidCsvException(
          placeOf(line + text.linesBeforeCell()) + ": not valid CSV: " + reason);
    } else if (cause instanceof Error) {
      throw (Error) cause;
    }
    return cause instanceof IOException ? (IOException) cause : new IOException(place(), wrapper);
  }

  /** Moves to the next row that has any text in a cell, and tells whether there was one. */
  public boolean nextFilled() throws IOException {
    while (next()) {
      if (filledWidth() > 0) {
        return true;
      }
    }
    return false;
  }

  /** The number of cells, at least one. */
  int width() {
    return width;
  }

  /** The number of cells up to the last one that is not blank. */
  int filledWidth() {
    int filled = width;
    while (filled > 0 && cell(filled - 1).isBlank()) {
      filled--;
    }
    return filled;
  }

  /** Copies a cell without its quotes. A cell that the row lacks is empty. */
  void copyCell(int index, Text target) {
    target.clear();
    if (index >= width) {
      return;
    }
    byte[] bytes = text.bytes;
    int from = text.row + (index == 0 ? 0 : ends[index - 1] + 1);
    int to = text.row + ends[index];
    if (from < to && bytes[from] == '"') {
      to--;
      for (int i = ++from; i < to; i++) {
        if (bytes[i] == '"') {
          // Of a doubled quote, the first is copied and the second is passed over.
          target.append(bytes, from, ++i - from);
          from = i + 1;
        }
      }
    }
    target.append(bytes, from, to - from);
  }

  private String cell(int index) {
    Text cell = new Text();
    copyCell(index, cell);
    return Spelling.of(cell.getBytes(), 0, cell.getLength());
  }

  /** The row's cells without their quotes. */
  public List<String> cells() {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      cells.add(cell(i));
    }
    return cells;
  }

  /** Copies the row as it was written, without its line end. */
  public void copySource(Text target) {
    target.set(text.bytes, text.row, length());
  }

  private int length() {
    return ends[width - 1];
  }

  /** The number of rows read, with this one. */
  public long count() {
    return count;
  }

  /** The line, from 1, on which the row starts. */
  public long line() {
    return line;
  }

  /** The offset at which the row starts. */
  long offset() {
    return text.offsetOf(text.row);
  }

  /** Where the row starts, for messages. */
  String place() {
    return placeOf(line);
  }

  private String placeOf(long number) {
    return text.file.name() + ", line " + number;
  }

  /** Whether {@link #openAt} can take up this file at any row. */
  boolean canSplit() {
    return text.file.isSplittable() && !text.crEndsLines;
  }

  long storedPosition() throws IOException {
    return text.file.storedPosition();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** Follows the parser through the text: a cell's length tells where the next one starts. */
  private final class Cells extends AbstractBaseCsvCallbackHandler<Boolean> {
    private @Nullable RecordWrapper<Boolean> rowRead;

    @Override
    protected void handleBegin(long parsersLine) {
      line = firstLine + parsersLine - 1;
    }

    @Override
    protected void handleField(int index, char[] cell, int from, int length, boolean quoted) {
      int end = text.cell + length;
      if (quoted) {
        end += 2;
        for (int i = from; i < from + length; i++) {
          end += cell[i] == '"' ? 1 : 0;
        }
        // The parser takes the end of the file for a closing quote.
        if (end > text.limit || (end < text.limit && text.bytes[end] == '"')) {
          throw invalid(QuoteLookahead.UNCLOSED);
        }
      } else if (length > 0 && cell[from] == ' ' && index > 0) {
        refuseIndentedQuote(length);
      }
      if (index == ends.length) {
        ends = Arrays.copyOf(ends, 2 * index);
      }
      ends[index] = end - text.row;
      text.cell = end + 1;
    }

    /**
     * After a blank, a quote protects nothing: in {@code a, "b, c"} all later cells would shift.
     */
    private void refuseIndentedQuote(int length) {
      int first = FieldLayout.skipBlanks(text.bytes, text.cell, text.cell + length - 1);
      if (text.bytes[first] == '"'
          && INDENTED_QUOTE
              .matcher(new String(text.bytes, text.cell, length, ISO_8859_1))
              .matches()) {
        throw invalid("a space precedes an opening quote");
      }
    }

    private UncheckedIOException invalid(String reason) {
      return new UncheckedIOException(new InvalidCsvException(reason));
    }

    @Override
    protected RecordWrapper<Boolean> buildRecord() {
      width = getFieldCount();
      int next = text.cell;
      boolean crlf = next < text.limit && text.bytes[next - 1] == '\r' && text.bytes[next] == '\n';
      text.cell = Math.min(text.limit, crlf ? next + 1 : next);
      if (rowRead == null) {
        rowRead = wrapRecord(true);
      }
      return rowRead;
    }
  }
}
