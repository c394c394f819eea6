package io.github.vmpowersort.jobs;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a CSV cell's number for {@code -n}, which would stop reading at the first comma. */
final class SpreadsheetNumber {
  private static final Pattern WITH_COMMA = Pattern.compile("[ \t]*(-?[0-9.]*,[0-9][0-9.,]*)");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("-?[1-9][0-9]{0,2}(,[0-9]{3})++(\\.[0-9]*)?");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("-?([0-9]*|[1-9][0-9]{0,2}(\\.[0-9]{3})++),[0-9]+");

  private SpreadsheetNumber() {}

  /**
   * Returns the cell with a decimal point and without grouping. Spreadsheets use semicolons between
   * cells where the comma is the decimal mark; elsewhere, commas group thousands.
   *
   * @throws IOException if a comma in the number can be neither
   */
  static String plain(String cell, char separator, CsvRows row) throws IOException {
    Matcher leading = WITH_COMMA.matcher(cell);
    if (!leading.lookingAt()) {
      return cell;
    }
    String number = leading.group(1);
    if (separator == ';' && DECIMAL_COMMA.matcher(number).matches()) {
      return number.replace(".", "").replace(',', '.');
    }
    if (COMMA_GROUPS.matcher(number).matches()) {
      return number.replace(",", "");
    }
    throw new IOException(
        String.format(
            "%s: cannot read the number '%s'; a decimal comma needs semicolons between cells",
            row.place(), number));
  }
}
