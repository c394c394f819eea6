package io.github.vmpowersort.internal.guess;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.record.Difference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Whatever key a field was guessed from, it can be read from any other. */
class CandidatesTest {
  /** Small lengths, markers of long ones, separators and figures. */
  private static final byte[] LIKELY = {0, 0, 1, 3, 7, 8, -113, -120, -128, '\t', '-', '.', '9'};

  @Property(tries = 300, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void aFieldReadsNothingOutsideItsKey(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] key = key(random);
    byte[] amongOthers = new byte[key.length + 40];
    random.nextBytes(amongOthers);
    System.arraycopy(key, 0, amongOthers, 20, key.length);

    for (Field field : fields(random)) {
      assertThat(digits(field, amongOthers, 20, 20 + key.length))
          .isEqualTo(digits(field, key, 0, key.length));
    }
  }

  @Property(tries = 300, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void aDifferenceIsTheFirstDigitThatDiffers(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] left = key(random);
    byte[] right = Arrays.copyOf(left, Math.max(1, left.length + random.nextInt(5) - 2));
    right[random.nextInt(right.length)] = LIKELY[random.nextInt(LIKELY.length)];

    for (Field field : fields(random)) {
      long[] one = digits(field, left, 0, left.length);
      long[] other = digits(field, right, 0, right.length);
      Difference found = new Difference();
      int first = Arrays.mismatch(one, other);

      assertThat(field.differ(left, 0, left.length, right, 0, right.length, found))
          .isEqualTo(first >= 0);
      if (first >= 0) {
        Difference expected = new Difference();
        expected.set(first, one[first], other[first]);
        assertThat(found).usingRecursiveComparison().isEqualTo(expected);
      }
    }
  }

  private static byte[] key(Random random) {
    byte[] key = new byte[random.nextInt(30)];
    for (int i = 0; i < key.length; i++) {
      key[i] = LIKELY[random.nextInt(LIKELY.length)];
    }
    if (key.length > 0 && random.nextBoolean()) {
      key[0] = (byte) (key.length - 1);
    }
    return key;
  }

  /** Some of the candidates for a third field, which may follow the first two. */
  private static List<Field> fields(Random random) {
    List<Field> fields = new ArrayList<>();
    for (int level = 0; level < 3; level++) {
      byte[] sample = key(random);
      Field previous = fields.isEmpty() ? null : fields.get(random.nextInt(fields.size()));
      fields = Candidates.of(sample, 0, sample.length, previous);
    }
    return fields.stream().filter(field -> random.nextInt(4) == 0).toList();
  }

  private static long[] digits(Field field, byte[] bytes, int from, int to) {
    long[] digits = {field.digit(bytes, from, to, 0)};
    while (field.continuesAfter(digits[digits.length - 1])) {
      digits = Arrays.copyOf(digits, digits.length + 1);
      digits[digits.length - 1] = field.digit(bytes, from, to, digits.length - 1);
    }
    return digits;
  }
}
