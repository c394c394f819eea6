package io.github.vmpowersort.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.hadoop.io.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFieldsTest {
  private static int compare(KeyFields fields, String left, String right) {
    return Integer.signum(encode(fields, left).compareTo(encode(fields, right)));
  }

  private static Text encode(KeyFields fields, String line) {
    Text key = new Text();
    fields.encode(("9" + line + "9").getBytes(ISO_8859_1), 1, line.length() + 1, key);
    return key;
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings().withChars("\0\1\2a\177\200\376\377").ofMaxLength(3);
  }

  @Provide
  Arbitrary<String> numbers() {
    Arbitrary<String> digits = Arbitraries.strings().withChars("019").ofMaxLength(3);
    // Around 126 digits, the count of digits changes its form.
    Arbitrary<String> zeros = Arbitraries.of(0, 0, 0, 123, 124, 125, 300).map("0"::repeat);
    return Combinators.combine(Arbitraries.of("", "-"), digits, zeros, digits)
        .as((sign, whole, scale, fraction) -> sign + "0" + whole + scale + "." + fraction);
  }

  @Property(seed = "1", tries = 3000)
  void ordersTextsThenBreaksTiesWithTheNextKey(
      @ForAll("texts") String a,
      @ForAll("texts") String b,
      @ForAll("texts") String nextA,
      @ForAll("texts") String nextB,
      @ForAll boolean reversed,
      @ForAll boolean nextReversed) {
    KeyFields fields =
        KeyFields.separatedBy(
            (byte) ',', List.of(reversed ? "1,1r" : "1,1", nextReversed ? "2r" : "2"));
    int first = Integer.signum(a.compareTo(b)) * (reversed ? -1 : 1);
    int second = Integer.signum(nextA.compareTo(nextB)) * (nextReversed ? -1 : 1);
    assertThat(compare(fields, a + "," + nextA, b + "," + nextB))
        .isEqualTo(first != 0 ? first : second);
  }

  @Property(seed = "2", tries = 5000)
  void ordersNumbersExactly(
      @ForAll("numbers") String a,
      @ForAll("numbers") String b,
      @ForAll("texts") String nextA,
      @ForAll("texts") String nextB,
      @ForAll boolean reversed) {
    KeyFields fields = KeyFields.separatedBy((byte) ',', List.of(reversed ? "1nr" : "1n", "2"));
    int first = new BigDecimal(a).compareTo(new BigDecimal(b)) * (reversed ? -1 : 1);
    assertThat(compare(fields, a + "," + nextA, b + "," + nextB))
        .isEqualTo(first != 0 ? first : Integer.signum(nextA.compareTo(nextB)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "-", ".", "-0", "-.000", "+5", " \t00", "0e9", "0,5", "--1"})
  void takesWhatIsNoNumberForZero(String text) {
    assertThat(compare(KeyFields.separatedByBlanks(List.of("1n")), text, "0")).isZero();
  }

  @Test
  void countsLeadingBlanksUnlessTheKeySkipsThem() {
    assertThat(compare(KeyFields.separatedByBlanks(List.of("2,2")), "x  b", "x a")).isNegative();
    assertThat(compare(KeyFields.separatedByBlanks(List.of("2b,2")), "x  b", "x a")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "1.0", "1,0", "1,", "-1", "2R", "2gn", "2dM", "1,2,3", "name"})
  void refusesAMalformedKey(String key) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyFields.separatedByBlanks(List.of(key)))
        .withMessageContaining("'" + key + "'");
  }
}
