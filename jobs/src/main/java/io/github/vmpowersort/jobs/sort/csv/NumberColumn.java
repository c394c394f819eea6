package io.github.vmpowersort.jobs.sort.csv;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.vmpowersort.formats.internal.KeyEncoder;
import io.github.vmpowersort.formats.internal.KeyField;
import io.github.vmpowersort.formats.internal.Ordering;
import io.github.vmpowersort.jobs.cli.Spelling;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * How one column writes its numbers. The client learns that from the first rows, and every map
 * holds all cells to it, so no value depends on where the input was split.
 */
final class NumberColumn {
  private static final Pattern INFINITY = Pattern.compile("(?i)([-+]?)inf(?:inity)?");
  private static final Pattern SIZE =
      Pattern.compile("[ \t]*-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[kKMGTPEZY]i?)?B?[ \t]*");
  private static final int MAX_QUOTED_CHARACTERS = 60;

  // The ranks that precede a number's code.
  private static final int MISSING = 0;
  private static final int BELOW_ALL = 1;
  private static final int FINITE = 2;
  private static final int ABOVE_ALL = 3;

  /** Counted from zero. */
  final int index;

  /** If null, a cell is read only if both conventions cannot give it different values. */
  private @Nullable DecimalMark mark;

  private String currency = "";

  // Whether a cell such as 1.234, or such as 1,234, was seen, which either convention can read.
  private boolean sawDoubtfulPoint;
  private boolean sawDoubtfulComma;

  NumberColumn(int index, @Nullable DecimalMark mark) {
    this.index = index;
    this.mark = mark;
  }

  static NumberColumn load(int index, Configuration settings) {
    String mark = settings.get(CsvLayout.PREFIX + "mark." + index);
    NumberColumn column = new NumberColumn(index, mark == null ? null : DecimalMark.valueOf(mark));
    column.currency = settings.get(CsvLayout.PREFIX + "currency." + index, "");
    return column;
  }

  /** Takes the first currency, and the first mark that a cell leaves no doubt about. */
  void learn(Text cell) {
    SpreadsheetNumber number = SpreadsheetNumber.parse(plain(cell));
    if (number == null) {
      return;
    }
    currency = currency.isEmpty() ? number.currency : currency;
    if (mark == null) {
      boolean fitsPoint = number.value(DecimalMark.POINT) != null;
      if (fitsPoint != (number.value(DecimalMark.COMMA) != null)) {
        mark = fitsPoint ? DecimalMark.POINT : DecimalMark.COMMA;
      } else if (fitsPoint) {
        sawDoubtfulPoint |= number.digits.contains(".");
        sawDoubtfulComma |= number.digits.contains(",");
      }
    }
  }

  /** Whether a value that was seen depends on a mark that is not known yet. */
  boolean isInDoubt() {
    return mark == null && (sawDoubtfulPoint || sawDoubtfulComma);
  }

  /**
   * Passes what was learned to the tasks. If no cell has shown the mark, the separator does:
   * spreadsheets write semicolons where the comma is the decimal mark. But other programs write
   * decimal points between semicolons too, so there 1.234 stays in doubt.
   */
  void store(char separator, Configuration settings) {
    if (mark == null && separator != ';') {
      mark = DecimalMark.POINT;
    } else if (mark == null && sawDoubtfulComma && !sawDoubtfulPoint) {
      mark = DecimalMark.COMMA;
    }
    if (mark != null) {
      settings.set(CsvLayout.PREFIX + "mark." + index, mark.name());
    }
    settings.set(CsvLayout.PREFIX + "currency." + index, currency);
  }

  /**
   * Appends the cell's value to the key, and tells whether it has one. It may change the cell's
   * bytes.
   */
  boolean encode(Text cell, CsvRows row, KeyField field, KeyEncoder key) throws IOException {
    boolean isSize = field.ordering() == Ordering.HUMAN_NUMERIC;
    if (!isSize && makeDecimal(cell.getBytes(), cell.getLength())) {
      key.appendRank(field, FINITE);
      key.appendDecimal(field, cell.getBytes(), 0, cell.getLength());
      return true;
    }
    String text = plain(cell);
    if (SpreadsheetNumber.isMissing(text)) {
      key.appendRank(field, MISSING);
      return false;
    }
    if (isSize) {
      if (!SIZE.matcher(cell.toString()).matches()) {
        throw refusal(text, row, "is not a size such as 512, 1.5K or 2GiB");
      }
      key.appendRank(field, FINITE);
      key.append(field, cell.getBytes(), 0, cell.getLength(), false);
      return true;
    }
    Matcher infinity = INFINITY.matcher(text);
    if (infinity.matches()) {
      key.appendRank(field, infinity.group(1).equals("-") ? BELOW_ALL : ABOVE_ALL);
      return true;
    }
    byte[] digits = valueOf(text, row).toPlainString().getBytes(US_ASCII);
    key.appendRank(field, FINITE);
    key.appendDecimal(field, digits, 0, digits.length);
    return true;
  }

  /**
   * Tells whether the cell is only a minus sign, digits and the mark, as nearly all are, and if so
   * makes the mark a point. Such a cell needs no parser.
   */
  private boolean makeDecimal(byte[] cell, int length) {
    int markAt = -1;
    for (int i = length > 1 && cell[0] == '-' ? 1 : 0; i < length; i++) {
      if (cell[i] < '0' || cell[i] > '9') {
        if (mark == null || cell[i] != mark.character || markAt >= 0 || i == length - 1) {
          return false;
        }
        markAt = i;
      }
    }
    if (markAt >= 0) {
      cell[markAt] = '.';
    }
    return length > 0;
  }

  private static String plain(Text cell) {
    return SpreadsheetNumber.plain(Spelling.of(cell.getBytes(), 0, cell.getLength()));
  }

  private BigDecimal valueOf(String text, CsvRows row) throws IOException {
    SpreadsheetNumber number = SpreadsheetNumber.parse(text);
    if (number == null) {
      boolean mayBeHeader = row.line() == 1;
      throw refusal(
          text, row, "is not a number" + (mayBeHeader ? "; for a header, add --header" : ""));
    }
    if (!number.currency.isEmpty() && !number.currency.equals(currency)) {
      throw refusal(text, row, "is not in the currency of the column's first rows");
    }
    BigDecimal value = mark == null ? null : number.value(mark);
    if (value != null) {
      return value;
    }
    BigDecimal byPoint = number.value(DecimalMark.POINT);
    BigDecimal byComma = number.value(DecimalMark.COMMA);
    value = byPoint == null ? byComma : byPoint;
    String advice = "; say which is meant with --decimal-mark point or --decimal-mark comma";
    if (value == null) {
      throw refusal(text, row, "is not a number");
    } else if (mark != null) {
      throw refusal(text, row, "is not a number with the column's decimal " + mark + advice);
    } else if (byComma != null && byComma.compareTo(value) != 0) {
      throw refusal(text, row, "can have a decimal point or a decimal comma" + advice);
    }
    return value;
  }

  private IOException refusal(String text, CsvRows row, String reason) {
    String quoted =
        text.length() > MAX_QUOTED_CHARACTERS
            ? text.substring(0, MAX_QUOTED_CHARACTERS) + "..."
            : text;
    return new IOException(
        row.place() + ", column " + (index + 1) + ": '" + quoted + "' " + reason);
  }
}
