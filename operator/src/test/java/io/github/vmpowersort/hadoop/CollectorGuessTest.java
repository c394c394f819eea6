package io.github.vmpowersort.hadoop;

import static io.github.vmpowersort.hadoop.RawKeys.RECORDS;
import static io.github.vmpowersort.hadoop.RawKeys.sort;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A guess at a comparator's fields saves comparisons, and never changes the result. */
class CollectorGuessTest {
  /** Orders of 16 random bytes, the first of which may be the length of a string. */
  enum Guessable {
    INT_THEN_FALLING_LONG(
        0,
        Comparator.<ByteBuffer>comparingInt(key -> key.getInt(0))
            .thenComparingLong(key -> ~key.getLong(4))),
    FALLING_LONG(0, Comparator.comparingLong(key -> ~key.getLong(0))),
    UNSIGNED_BYTES(0, (left, right) -> Long.compareUnsigned(left.getLong(0), right.getLong(0))),
    SECOND_LONG(0, Comparator.comparingLong(key -> key.getLong(8))),
    LAST_INT_FALLING(0, Comparator.comparingInt(key -> ~key.getInt(12))),
    DOUBLE(0, Comparator.comparingDouble(key -> key.getDouble(0))),
    FALLING_FLOAT(0, Comparator.comparingDouble(key -> -key.getFloat(4))),
    TEXT(1, Comparator.comparing(key -> string(key, 1))),
    UTF(2, Comparator.comparing(key -> string(key, 2))),
    FALLING_BYTES_WRITABLE(
        4, Comparator.<ByteBuffer, String>comparing(key -> string(key, 4)).reversed());

    private final int lengthBytes;
    private final Comparator<ByteBuffer> order;

    Guessable(int lengthBytes, Comparator<ByteBuffer> order) {
      this.lengthBytes = lengthBytes;
      this.order = order;
    }

    byte[] key(Random random) {
      byte[] key = new byte[16];
      random.nextBytes(key);
      key[1] &= ~0x10; // no double is NaN
      key[5] &= 0x7F; // nor any float
      if (lengthBytes > 0) {
        Arrays.fill(key, 0, lengthBytes, (byte) 0);
        key[lengthBytes - 1] = (byte) (4 + random.nextInt(8));
      }
      return key;
    }

    private static String string(ByteBuffer key, int lengthBytes) {
      byte[] content = new byte[key.get(lengthBytes - 1)];
      key.get(lengthBytes, content);
      return new String(content, StandardCharsets.ISO_8859_1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRightGuessLeavesLittleButTheMergesComparisons(Guessable kind) throws Exception {
    Random random = new Random(3);
    double perRecord = sort(kind.order, 1, 16, i -> kind.key(random));
    // A mergesort needs 13, of which merging the six batches takes 2.
    assertThat(perRecord).isLessThan(4);
  }

  /** The keys agree with a guess at first. From some record on, a few of them do not. */
  @Property(tries = 30, seed = "20261221", shrinking = ShrinkingMode.OFF)
  void aGuessThatGoesWrongChangesNothing(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int turn = random.nextInt(RECORDS);
    int rarity = 1 << random.nextInt(12);
    int distinct = 2 << random.nextInt(16);
    // Either the sign or the lowest bit does not count, so keys of different bytes can be equal.
    Comparator<ByteBuffer> order =
        random.nextBoolean()
            ? Comparator.comparingInt(key -> Math.abs(key.getInt(0)))
            : Comparator.comparingInt(key -> key.getInt(0) >> 1);
    boolean odd = random.nextBoolean();
    IntFunction<byte[]> keys =
        i -> {
          int number = 2 * random.nextInt(distinct);
          boolean strays = i >= turn && random.nextInt(rarity) == 0;
          return ByteBuffer.allocate(4)
              .putInt(!strays ? number : odd ? number + 1 : -number)
              .array();
        };
    sort(order, 1 + random.nextInt(5), 1 + random.nextInt(3), keys);
  }

  @Property(tries = 12, seed = "20261222", shrinking = ShrinkingMode.OFF)
  void anyBytesCanBeGuessedAt(@ForAll long seed, @ForAll boolean byLength) throws Exception {
    Random random = new Random(seed);
    int longest = 1 + random.nextInt(12);
    Comparator<ByteBuffer> order =
        byLength ? Comparator.comparingInt(ByteBuffer::limit) : Comparator.naturalOrder();
    IntFunction<byte[]> keys =
        i -> {
          byte[] key = new byte[random.nextInt(longest + 1)];
          random.nextBytes(key);
          return key;
        };
    sort(order, 1 + random.nextInt(40), 1, keys);
  }

  @Property(tries = 20, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void anOrderThatCannotBeGuessedIsStableAcrossBatches(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int distinct = 2 << random.nextInt(16);
    // The lowest bit does not count, so keys of different bytes can be equal.
    Comparator<ByteBuffer> byHash =
        Comparator.comparingInt(key -> (key.getInt(0) >> 1) * 0x9E3779B9);
    IntFunction<byte[]> keys = i -> ByteBuffer.allocate(4).putInt(random.nextInt(distinct)).array();
    sort(byHash, 1 + random.nextInt(5), 1 + random.nextInt(3), keys);
  }

  @Test
  void anOrderThatCannotBeGuessedTakesAboutLgNComparisons() throws Exception {
    Random random = new Random(4);
    Comparator<ByteBuffer> byHash =
        Comparator.comparingLong(key -> key.getLong(8) * 0x9E3779B97F4A7C15L);
    double perRecord = sort(byHash, 1, 16, i -> Guessable.FALLING_LONG.key(random));
    assertThat(perRecord).isLessThan(1.05 * Math.log(RECORDS) / Math.log(2));
  }
}
