package io.github.vmpowersort.jobs.sort.csv;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that has the form of a number, taken apart. Its value depends on the decimal mark. */
final class SpreadsheetNumber {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "\\n", "-");

  /** Three digits of exponent cover a double, and bound the length of the plain form. */
  private static final Pattern FORM =
      Pattern.compile("([^\\d.,]*+)([\\d.,](?:[\\d.,' ]*[\\d.,])?)(?:[eE]([-+]?\\d{1,3}))?(\\D*+)");

  private static final Pattern CURRENCY = Pattern.compile("[A-Z]{0,2}\\p{Sc}");

  /** What may stand around the digits, here a '#', once currency and percent sign are gone. */
  private static final Set<String> POSITIVE = Set.of("#", "+#");

  private static final Set<String> NEGATIVE = Set.of("-#", "#-", "(#)");

  /** The currency's symbol, or empty. */
  final String currency;

  final String digits;
  private final int exponent;
  private final boolean negative;

  private SpreadsheetNumber(String currency, String digits, int exponent, boolean negative) {
    this.currency = currency;
    this.digits = digits;
    this.exponent = exponent;
    this.negative = negative;
  }

  /** Returns the cell stripped, with ASCII for typography's spaces, minus sign and apostrophe. */
  static String plain(String cell) {
    return cell.replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\u2009', ' ')
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u2019', '\'')
        .strip();
  }

  static boolean isMissing(String plain) {
    return MISSING.contains(plain.toLowerCase(Locale.ROOT));
  }

  /** Returns null unless the whole of a {@link #plain} cell has the form of a number. */
  static @Nullable SpreadsheetNumber parse(String plain) {
    Matcher form = FORM.matcher(plain);
    if (!form.matches()) {
      return null;
    }
    int exponent = form.group(3) == null ? 0 : Integer.parseInt(form.group(3));
    String signs = (form.group(1) + "#" + form.group(4)).replace(" ", "");
    Matcher symbol = CURRENCY.matcher(signs);
    String currency = symbol.find() ? symbol.group() : "";
    if (!currency.isEmpty()) {
      signs = symbol.replaceFirst("");
    } else if (signs.contains("#%")) {
      signs = signs.replace("#%", "#");
      exponent -= 2;
    }
    return POSITIVE.contains(signs) || NEGATIVE.contains(signs)
        ? new SpreadsheetNumber(currency, form.group(2), exponent, NEGATIVE.contains(signs))
        : null;
  }

  /** Returns null if the digits are no number with this mark. */
  @Nullable BigDecimal value(DecimalMark mark) {
    BigDecimal magnitude = mark.read(digits);
    if (magnitude == null) {
      return null;
    }
    return (negative ? magnitude.negate() : magnitude).scaleByPowerOfTen(exponent);
  }
}
