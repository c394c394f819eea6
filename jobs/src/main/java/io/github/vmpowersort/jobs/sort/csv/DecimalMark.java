package io.github.vmpowersort.jobs.sort.csv;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The two conventions for digits. In each, the other mark, a space or an apostrophe groups them.
 */
public enum DecimalMark {
  POINT('.', Locale.US),
  COMMA(',', Locale.GERMANY);

  final char character;
  private final char grouping;

  /** {@link DecimalFormat} takes a group of any length, and so would read 2,5 as 25. */
  private final Pattern wellGrouped;

  @SuppressWarnings("ImmutableEnumChecker") // A format serves one thread.
  private final ThreadLocal<DecimalFormat> format;

  DecimalMark(char character, Locale locale) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
    this.character = character;
    grouping = symbols.getGroupingSeparator();
    // Digits come ungrouped, in threes, or in India's way, as 12,34,567.
    wellGrouped =
        Pattern.compile(
            String.format(
                "(?:\\d*|[1-9]\\d{0,2}([%1$s '])\\d{3}(?:\\1\\d{3})*+|[1-9]\\d?(?:,\\d\\d(?=,))++[%1$s]\\d{3})"
                    + "(?:[%2$s]\\d*)?",
                grouping, character));
    format =
        ThreadLocal.withInitial(
            () -> {
              DecimalFormat exact = new DecimalFormat("#,##0.#", symbols);
              exact.setParseBigDecimal(true);
              return exact;
            });
  }

  /** Returns the value of digits, marks, spaces and apostrophes, or null if they have none here. */
  @Nullable BigDecimal read(String digits) {
    if (!wellGrouped.matcher(digits).matches()) {
      return null;
    }
    String grouped = digits.replace(' ', grouping).replace('\'', grouping);
    return (BigDecimal) format.get().parse(grouped, new ParsePosition(0));
  }

  /** The mark as {@code --decimal-mark} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
