package io.github.vmpowersort.jobs.sort;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Month;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GNU sort's orderings as comparators of strings, from its manual. */
final class OracleOrders {
  private static final Pattern NUMBER = Pattern.compile("[ \t\n]*(-?)([0-9]*)(?:\\.([0-9]*))?");
  private static final Pattern DECIMAL =
      Pattern.compile("(?i)\\s*([-+]?)(\\d+\\.?\\d*|\\.\\d+)(?:e([-+]?\\d+))?");
  private static final Pattern HEX =
      Pattern.compile(
          "(?i)\\s*([-+]?)0x(?=\\.?[0-9a-f])([0-9a-f]*)\\.?([0-9a-f]*)(?:p([-+]?\\d+))?");
  private static final Pattern VERSION_PART = Pattern.compile("(\\D*)(\\d*)(.*)", Pattern.DOTALL);
  private static final BigDecimal INFINITY = powerOfTwo(16_384);

  private OracleOrders() {}

  static Comparator<String> of(String flags) {
    Comparator<String> order = Comparator.naturalOrder();
    if (flags.contains("n")) {
      order = remembering(OracleOrders::number);
    } else if (flags.contains("h")) {
      order = remembering(OracleOrders::unit).thenComparing(remembering(OracleOrders::number));
    } else if (flags.contains("g")) {
      order = remembering(OracleOrders::floating);
    } else if (flags.contains("M")) {
      order = remembering(OracleOrders::month);
    } else if (flags.contains("V")) {
      order =
          remembering(OracleOrders::kindOfName)
              .thenComparing(
                  name -> name.replaceFirst("(\\.[A-Za-z~][A-Za-z0-9~]*)*\\z", ""),
                  OracleOrders::compareVersions)
              .thenComparing(OracleOrders::compareVersions);
    }
    order = Comparator.comparing(text -> filter(text, flags), order);
    return flags.contains("r") ? order.reversed() : order;
  }

  private static <T extends Comparable<T>> Comparator<String> remembering(
      Function<String, T> value) {
    Map<String, T> values = new HashMap<>();
    return Comparator.comparing(text -> values.computeIfAbsent(text, value));
  }

  private static String filter(String text, String flags) {
    String kept = text;
    if (flags.contains("d")) {
      kept = text.replaceAll("[^A-Za-z0-9 \t\n]", "");
    } else if (flags.contains("i")) {
      kept = text.replaceAll("\\P{Print}", "");
    }
    return flags.contains("f")
        ? Pattern.compile("[a-z]")
            .matcher(kept)
            .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT))
        : kept;
  }

  private static BigDecimal number(String text) {
    Matcher parts = NUMBER.matcher(text);
    parts.lookingAt();
    String fraction = parts.group(3) == null ? "" : parts.group(3);
    return new BigDecimal(parts.group(1) + "0" + parts.group(2) + "." + fraction);
  }

  private static int unit(String text) {
    String rest = NUMBER.matcher(text).replaceFirst("").replace('k', 'K');
    return rest.isEmpty() ? 0 : number(text).signum() * ("KMGTPEZY".indexOf(rest.charAt(0)) + 1);
  }

  private static int month(String text) {
    for (Month month : Month.values()) {
      if (text.matches("(?is)[ \t\n]*" + month.name().substring(0, 3) + ".*")) {
        return month.getValue();
      }
    }
    return 0;
  }

  /** Text that is no number gets a value below that of minus infinity. */
  private static BigDecimal floating(String text) {
    Matcher hex = HEX.matcher(text);
    Matcher decimal = DECIMAL.matcher(text);
    BigDecimal magnitude;
    if (text.matches("(?is)\\s*[-+]?inf.*")) {
      magnitude = INFINITY;
    } else if (hex.lookingAt()) {
      int power = exponent(hex.group(4), 17_000) - 4 * hex.group(3).length();
      magnitude =
          new BigDecimal(new BigInteger(hex.group(2) + hex.group(3), 16))
              .multiply(powerOfTwo(power));
    } else if (decimal.lookingAt()) {
      magnitude =
          new BigDecimal(decimal.group(2)).scaleByPowerOfTen(exponent(decimal.group(3), 5_200));
    } else {
      return INFINITY.negate().subtract(BigDecimal.ONE);
    }
    magnitude = toLongDouble(magnitude);
    return text.matches("(?s)\\s*-.*") ? magnitude.negate() : magnitude;
  }

  private static int exponent(String digits, int bound) {
    return digits == null ? 0 : (int) Math.max(-bound, Math.min(bound, Double.parseDouble(digits)));
  }

  private static BigDecimal toLongDouble(BigDecimal exact) {
    boolean tiny = exact.compareTo(BigDecimal.ONE.movePointLeft(30)) < 0;
    int shift = tiny ? 16_445 : 200;
    int bits = exact.multiply(powerOfTwo(shift)).toBigInteger().bitLength();
    int last = Math.max(0, bits - 64) - shift;
    BigDecimal units = exact.multiply(powerOfTwo(-last)).setScale(0, RoundingMode.HALF_EVEN);
    return units.multiply(powerOfTwo(last)).min(INFINITY);
  }

  private static BigDecimal powerOfTwo(int power) {
    return new BigDecimal(power < 0 ? "0.5" : "2").pow(Math.abs(power));
  }

  private static int kindOfName(String name) {
    return name.matches("\\.{0,2}") ? name.length() : name.startsWith(".") ? 3 : 4;
  }

  private static int compareVersions(String left, String right) {
    if (left.isEmpty() && right.isEmpty()) {
      return 0;
    }
    Matcher a = VERSION_PART.matcher(left);
    Matcher b = VERSION_PART.matcher(right);
    a.matches();
    b.matches();
    for (int i = 0; i < Math.max(a.end(1), b.end(1)); i++) {
      int order = weight(a.group(1), i) - weight(b.group(1), i);
      if (order != 0) {
        return order;
      }
    }
    int order = new BigInteger("0" + a.group(2)).compareTo(new BigInteger("0" + b.group(2)));
    return order != 0 ? order : compareVersions(a.group(3), b.group(3));
  }

  private static int weight(String text, int index) {
    if (index >= text.length()) {
      return 0;
    }
    char character = text.charAt(index);
    boolean letter = character < 128 && Character.isLetter(character);
    return character == '~' ? -1 : letter ? character : character + 256;
  }
}
