package io.github.vmpowersort.internal.guess;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.key.NormalizedKey;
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
      assertThat(form(field, amongOthers, 20, 20 + key.length))
          .isEqualTo(form(field, key, 0, key.length));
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

  private static byte[] form(Field field, byte[] bytes, int from, int to) {
    NormalizedKey form = new NormalizedKey();
    field.normalize(bytes, from, to - from, form);
    return Arrays.copyOf(form.array(), form.length());
  }
}
