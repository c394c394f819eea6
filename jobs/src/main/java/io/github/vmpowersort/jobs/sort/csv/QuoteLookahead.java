package io.github.vmpowersort.jobs.sort.csv;

import io.github.vmpowersort.formats.internal.TextFile;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the end of a quoted cell in constant memory. The parser would gather all the rest of
 * the file behind a quote that is never closed, and run out of memory before it could say so.
 */
final class QuoteLookahead implements Closeable {
  static final String UNCLOSED = "a quote is never closed";
  static final String TEXT_AFTER_QUOTE = "a quote is not closed, or text follows its closing quote";

  private final Path path;
  private final char separator;
  private final Configuration settings;

  /** A second reader of the file. It is opened on demand, and only moves forward. */
  private @Nullable TextFile file;

  private final byte[] bytes = new byte[1 << 13];
  private int index;
  private int limit;
  private long offset;

  QuoteLookahead(Path path, char separator, Configuration settings) {
    this.path = path;
    this.separator = separator;
    this.settings = settings;
  }

  /** Throws unless the quote at this offset is closed within {@code maxBytes}, at a cell's end. */
  void requireClosed(long quote, int maxBytes) throws IOException {
    if (quote < offset) {
      return;
    }
    if (file == null && quote > 0 && TextFile.canSplit(path, settings)) {
      file = TextFile.openAt(path, quote, settings);
      offset = quote;
    } else if (file == null) {
      file = TextFile.open(path, settings);
      offset = file.firstOffset();
    }
    int next = 0;
    while (offset <= quote && next >= 0) {
      next = next(file);
    }
    while (offset - quote <= maxBytes) {
      next = next(file);
      if (next < 0) {
        throw new InvalidCsvException(UNCLOSED);
      } else if (next == '"' && (next = next(file)) != '"') {
        if (next >= 0 && next != separator && next != '\n' && next != '\r') {
          throw new InvalidCsvException(TEXT_AFTER_QUOTE);
        }
        return;
      }
    }
    throw new InvalidCsvException(
        "a quote is not closed within "
            + maxBytes
            + " bytes, the limit in "
            + TextFile.MAX_LINE_BYTES);
  }

  private int next(TextFile source) throws IOException {
    if (index == limit) {
      index = 0;
      limit = source.read(bytes, 0, bytes.length);
      if (limit == 0) {
        return -1;
      }
    }
    offset++;
    return bytes[index++] & 0xFF;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
