package io.github.vmpowersort.jobs.sort;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a CSV cell's number for {@code -n}, which would stop at a comma or an exponent. */
final class SpreadsheetNumber {
  /** Three digits of exponent cover a double, and bound the length of the plain form. */
  private static final Pattern NUMBER =
      Pattern.compile("[ \t]*+([-+]?)([0-9.,]*[0-9])([eE][-+]?[0-9]{1,3}(?![0-9A-Za-z]))?");

  private static final Pattern PLAIN = Pattern.compile("[0-9]*+(\\.[0-9]++)?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[1-9][0-9]{0,2}(,[0-9]{3})++(\\.[0-9]+)?");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("([0-9]*|[1-9][0-9]{0,2}(\\.[0-9]{3})++),[0-9]+");

  private SpreadsheetNumber() {}

  /**
   * Returns the number that begins the cell as digits and a decimal point. Spreadsheets use
   * semicolons between cells where the comma is the decimal mark; elsewhere, commas group
   * thousands.
   *
   * @throws IOException if a comma in the number can be neither
   */
  static String plain(String cell, char separator, CsvRows row) throws IOException {
    Matcher number = NUMBER.matcher(cell);
    if (!number.lookingAt()) {
      return cell;
    }
    String digits = number.group(2);
    if (digits.indexOf(',') >= 0) {
      if (separator == ';' && DECIMAL_COMMA.matcher(digits).matches()) {
        digits = digits.replace(".", "").replace(',', '.');
      } else if (COMMA_GROUPS.matcher(digits).matches()) {
        digits = digits.replace(",", "");
      } else {
        throw new IOException(
            String.format(
                "%s: cannot read the number '%s'; a decimal comma needs semicolons between cells",
                row.place(), digits));
      }
    }
    if (number.group(3) != null && PLAIN.matcher(digits).matches()) {
      digits = new BigDecimal(digits + number.group(3)).toPlainString();
    }
    return number.group(1).equals("-") ? "-" + digits : digits;
  }
}
