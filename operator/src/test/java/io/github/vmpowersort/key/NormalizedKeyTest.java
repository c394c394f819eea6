package io.github.vmpowersort.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The oracles are the JDK's own comparisons. */
class NormalizedKeyTest {
  private final Random random = new Random(7);

  @Test
  void ordersIntegers() {
    List<Long> longs = new ArrayList<>();
    for (int bit = 0; bit < Long.SIZE; bit++) {
      longs.addAll(List.of(1L << bit, (1L << bit) - 1, -(1L << bit), ~(1L << bit)));
    }
    assertOrders(longs, Long::compare, NormalizedKey::putLong);
    assertOrders(longs, Long::compare, NormalizedKey::putCompactLong);
    assertOrders(longs, Comparator.comparing(n -> n >> 40), (form, n) -> form.putLeading(n, 3));
    List<Integer> ints = longs.stream().map(Long::intValue).distinct().toList();
    assertOrders(ints, Integer::compare, NormalizedKey::putInt);
    assertOrders(List.of(0, 1, 127, 128, 255), Integer::compare, NormalizedKey::putByte);
  }

  @Test
  void ordersFloatingPointNumbers() {
    List<Double> doubles =
        Stream.of(0.0, 1.5, Double.MIN_VALUE, 1e-42, 1e38, Double.POSITIVE_INFINITY, Double.NaN)
            .flatMap(n -> Stream.of(n, Math.copySign(n, -1)))
            .toList();
    assertOrders(doubles, Double::compare, NormalizedKey::putDouble);
    List<Float> floats = doubles.stream().map(Double::floatValue).toList();
    assertOrders(floats, Float::compare, NormalizedKey::putFloat);
  }

  @Test
  void ordersByteStrings() {
    byte[] alphabet = {0, 1, 2, 'a', -128, -127, -1};
    List<byte[]> strings = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      byte[] string = new byte[random.nextInt(20)];
      Arrays.fill(string, (byte) 'a');
      for (int changes = random.nextInt(3); changes > 0 && string.length > 0; changes--) {
        string[random.nextInt(string.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      strings.add(string);
    }
    assertOrders(
        strings, Arrays::compareUnsigned, (form, bytes) -> form.putBytes(bytes, 0, bytes.length));
  }

  @Test
  void ordersTextAsJavaDoes() {
    int[] codePoints = {0, 1, 'a', 0xE9, 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x10FFFF};
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      StringBuilder text = new StringBuilder("a".repeat(7 * random.nextInt(3)));
      random.ints(random.nextInt(4), 0, 9).forEach(pick -> text.appendCodePoint(codePoints[pick]));
      strings.add(text.toString());
    }
    assertOrders(
        strings,
        String::compareTo,
        (form, text) -> form.putString(text.getBytes(UTF_8), 0, text.getBytes(UTF_8).length));
    // With room behind it, text is copied by words.
    assertOrders(
        strings,
        String::compareTo,
        (form, text) ->
            form.putString(
                Arrays.copyOf(text.getBytes(UTF_8), 64), 0, text.getBytes(UTF_8).length));
  }

  @Test
  void ordersRawBytesOfOneWidth() {
    List<byte[]> values = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      byte[] value = new byte[19];
      value[random.nextInt(value.length)] = (byte) random.nextInt();
      values.add(value);
    }
    assertOrders(values, Arrays::compareUnsigned, (form, raw) -> form.putRaw(raw, 0, raw.length));
  }

  @Test
  void ignoresWhatFollowsAStopUntilCleared() {
    NormalizedKey form = new NormalizedKey();
    form.putByte(5);
    form.stop();
    form.putLong(1);
    form.putRaw(new byte[100], 0, 100);
    form.putString(new byte[100], 0, 100);
    assertThat(form.isOpen()).isTrue();
    assertThat(Arrays.copyOf(form.array(), form.length())).containsExactly(5);

    byte[] large = new byte[100_000];
    random.nextBytes(large);
    form.clear();
    form.putRaw(large, 0, large.length);
    assertThat(form.isOpen()).isFalse();
    assertThat(Arrays.copyOf(form.array(), form.length())).isEqualTo(large);
  }

  /** In both directions, and with a field after it that would reverse a wrong end's result. */
  private <T> void assertOrders(
      List<T> values, Comparator<T> oracle, BiConsumer<NormalizedKey, T> put) {
    for (int direction : new int[] {1, -1}) {
      int[] next = random.ints(values.size(), 0, 2).map(bit -> 255 * bit).toArray();
      List<Forms> forms = new ArrayList<>();
      for (int i = 0; i < values.size(); i++) {
        int index = i;
        KeyNormalizer normalizer =
            (bytes, from, length, form) -> {
              form.putByte(9);
              form.reverseIf(direction < 0);
              put.accept(form, values.get(index));
              form.reverseIf(direction < 0);
              form.putByte(next[index]);
            };
        forms.add(Forms.ofPadded(normalizer, new byte[2]));
      }
      for (int left = 0; left < values.size(); left++) {
        for (int right = 0; right < values.size(); right++) {
          int sign = direction * oracle.compare(values.get(left), values.get(right));
          int expected = Integer.signum(sign != 0 ? sign : next[left] - next[right]);
          if (forms.get(left).sign(forms.get(right)) != expected) {
            throw new AssertionError(values.get(left) + " against " + values.get(right));
          }
        }
      }
    }
  }
}
