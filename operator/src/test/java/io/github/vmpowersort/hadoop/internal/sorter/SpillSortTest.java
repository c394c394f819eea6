package io.github.vmpowersort.hadoop.internal.sorter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.vmpowersort.internal.array.Shape;
import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Rings built by hand, to reach sizes, wrap points and field widths that real jobs seldom do. */
class SpillSortTest {
  private static final KeyOrder BYTEWISE = KeyOrder.exact(KeyBytes.AFTER_INT_LENGTH);

  @Property(seed = "1", tries = 400)
  void sortsByteStringsStably(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] alphabet = {0, 0, 1, 'a', 0x7F, (byte) 0x80, (byte) 0xFF};
    List<byte[]> keys = new ArrayList<>(List.of(new byte[random.nextInt(30)]));
    int mostAdded = 1 + random.nextInt(20);
    int count = random.nextInt(1 << random.nextInt(13));
    while (keys.size() <= count) {
      // Each key goes on from an earlier one, so that they share prefixes of every length.
      byte[] parent = keys.get(random.nextInt(keys.size()));
      int kept = Math.max(0, parent.length - random.nextInt(4));
      byte[] key = Arrays.copyOf(parent, kept + random.nextInt(mostAdded));
      for (int i = kept; i < key.length; i++) {
        key[i] = alphabet[random.nextInt(alphabet.length)];
      }
      keys.add(key);
    }

    int stopAfter = random.nextInt(40);
    KeyNormalizer written = (bytes, at, n, form) -> form.putBytes(bytes, at + 4, n - 4);
    KeyNormalizer stopping =
        (bytes, at, n, form) -> {
          form.putRaw(bytes, at + 4, Math.min(n - 4, stopAfter));
          if (n - 4 >= stopAfter) {
            form.stop();
          }
        };
    for (KeyOrder order :
        List.of(
            BYTEWISE,
            KeyOrder.exact(written),
            KeyOrder.exact(stopping, SpillSortTest::compareBytes),
            KeyOrder.prefix(stopping, SpillSortTest::compareBytes))) {
      Ring ring = new Ring(keys.size(), keys::get, random);
      ring.assertSorts(order, Arrays::compareUnsigned);
      assertThat(ring.warnings).isEmpty();
    }
  }

  @Example
  void sortsKeysThatAgreeFurtherThanAWrittenFormGoes() {
    IntFunction<byte[]> keys =
        i -> {
          byte[] key = new byte[480 + i * 7919 % 40];
          key[key.length - 1] = (byte) (i % 3);
          return key;
        };
    KeyNormalizer written = (bytes, at, n, form) -> form.putRaw(bytes, at + 4, n - 4);
    new Ring(3000, keys, new Random(2))
        .assertSorts(KeyOrder.exact(written), Arrays::compareUnsigned);
  }

  /** The form reads numbers as unsigned, and tells apart keys that the comparator finds equal. */
  @Property(seed = "5", tries = 100)
  void sortsAgainStablyOnceAFormHasFailedItsAudit(@ForAll long seed) {
    Random random = new Random(seed);
    int rightAtFirst = random.nextInt(3000);
    long[] numbers = new long[rightAtFirst + 2000];
    Arrays.setAll(
        numbers, i -> i < rightAtFirst ? random.nextInt(50) * 4 : random.nextInt(400) - 200);
    KeyWord wrong = (bytes, at, n) -> numberAt(bytes, at, n) ^ Long.MIN_VALUE;
    KeyComparator byQuarter =
        (a, i, m, b, j, n) -> Long.compare(numberAt(a, i, m) >> 2, numberAt(b, j, n) >> 2);
    Ring ring = new Ring(numbers.length, i -> bytesOf(numbers[i]), random);
    ring.assertSorts(
        KeyOrder.prefix(wrong, byQuarter),
        Comparator.comparingLong(key -> ByteBuffer.wrap(key).getLong() >> 2));
    assertThat(ring.warnings).hasSize(1);
  }

  @Example
  void sortsKeysThatPartFromTheOthersOneByOne() {
    IntFunction<byte[]> keys =
        i -> {
          byte[] key = new byte[1 + i * 7919 % 3000];
          key[key.length - 1] = 1;
          return key;
        };

    new Ring(3000, keys, new Random(2)).assertSorts(BYTEWISE, Arrays::compareUnsigned);
  }

  @Property(seed = "3", tries = 300)
  void sortsNumbersWithAnyKindOfPrefix(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    int[] values = shape.keys(1 + random.nextInt(1 << random.nextInt(15)), random);
    int shift = random.nextInt(34);
    // Spread over both signs, with low bits that only a second round can tell apart.
    IntFunction<byte[]> keys = i -> bytesOf((long) values[i] << shift ^ (shift > 9 ? i % 3 : 0));
    List<KeyOrder> orders =
        List.of(
            KeyOrder.exact((KeyWord) SpillSortTest::numberAt),
            KeyOrder.prefix(
                (KeyWord) (b, at, n) -> numberAt(b, at, n) >> 20, SpillSortTest::compare),
            KeyOrder.prefix((KeyWord) (b, at, n) -> 7, SpillSortTest::compare),
            KeyOrder.comparing(SpillSortTest::compare));

    new Ring(values.length, keys, random)
        .assertSorts(
            orders.get(random.nextInt(orders.size())),
            Comparator.comparingLong(key -> ByteBuffer.wrap(key).getLong()));
  }

  @Property(seed = "4", tries = 200)
  void keepsEveryEntryWhateverTheUsersCodeDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Ring ring = new Ring(2 + random.nextInt(6000), i -> bytesOf(i), random);
    RuntimeException failure = new IllegalArgumentException("from the user");
    int[] callsLeft = {random.nextBoolean() ? random.nextInt(30_000) : Integer.MAX_VALUE};
    KeyWord erratic =
        (bytes, at, length) -> {
          if (callsLeft[0]-- == 0) {
            throw failure;
          }
          return random.nextLong() >> (seed & 63);
        };
    KeyComparator comparison = (a, i, m, b, j, n) -> (int) erratic.word(a, i, m);
    KeyOrder order =
        random.nextBoolean()
            ? KeyOrder.comparing(comparison)
            : KeyOrder.prefix(erratic, comparison);

    Throwable thrown = catchThrowable(() -> ring.sort(order));

    // A form that throws is dropped, but nothing can stand in for the comparator.
    boolean formThrew = ring.warnings.stream().anyMatch(line -> line.contains("from the user"));
    assertThat(thrown).isSameAs(callsLeft[0] < 0 && !formThrew ? failure : null);
    ring.assertHoldsEveryEntry();
  }

  private static byte[] bytesOf(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }

  private static long numberAt(byte[] bytes, int at, int length) {
    return ByteBuffer.wrap(bytes, at, length).getLong(at + Integer.BYTES);
  }

  private static int compare(byte[] a, int i, int m, byte[] b, int j, int n) {
    return Long.compare(numberAt(a, i, m), numberAt(b, j, n));
  }

  private static int compareBytes(byte[] a, int i, int m, byte[] b, int j, int n) {
    return Arrays.compareUnsigned(a, i + 4, i + m, b, j + 4, j + n);
  }

  private record Entry(byte[] key, int keyStart, int partition, int valueLength) {}

  /** Entries, newest first and perhaps across the ring's end, and their keys in the rest of it. */
  private static final class Ring {
    private final List<Entry> emitted = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final ByteBuffer buffer;
    private final int from;

    Ring(int count, IntFunction<byte[]> keys, Random random) {
      int keyBytes = 0;
      for (int i = 0; i < count; i++) {
        keyBytes += Integer.BYTES + keys.apply(i).length;
      }
      int size = count + (keyBytes + 15) / 16;
      int wrapped = random.nextBoolean() ? 0 : random.nextInt(count);
      from = size - count + wrapped;
      buffer = ByteBuffer.allocate(size * 16).order(ByteOrder.nativeOrder()).position(wrapped * 16);
      int[] partitions = random.ints(1 + random.nextInt(3), 0, widths(random)).toArray();
      int valueLengths = widths(random);
      for (int i = 0; i < count; i++) {
        byte[] key = keys.apply(i);
        int partition = partitions[random.nextInt(partitions.length)];
        emitted.add(new Entry(key, buffer.position(), partition, random.nextInt(valueLengths)));
        buffer.putInt(key.length).put(key);
      }
      List<Entry> newestFirst = new ArrayList<>(emitted);
      Collections.reverse(newestFirst);
      buffer.put(0, bytesWith(newestFirst));
    }

    private static int widths(Random random) {
      return new int[] {1, 16, 100_000, Integer.MAX_VALUE}[random.nextInt(4)];
    }

    void sort(KeyOrder order) {
      LiveOrder live = new LiveOrder(order, Guesses.NONE, warnings::add);
      SpillSort.sort(buffer.array(), from, from + emitted.size(), live, new Heartbeat(null));
    }

    void assertSorts(KeyOrder order, Comparator<byte[]> oracle) {
      emitted.sort(Comparator.comparingInt(Entry::partition).thenComparing(Entry::key, oracle));
      byte[] expected = bytesWith(emitted);
      sort(order);
      assertArrayEquals(expected, buffer.array());
    }

    void assertHoldsEveryEntry() {
      assertArrayEquals(
          sortedEntries(ByteBuffer.wrap(bytesWith(emitted))),
          sortedEntries(ByteBuffer.wrap(buffer.array())));
    }

    private Object[] sortedEntries(ByteBuffer bytes) {
      ByteBuffer[] entries = new ByteBuffer[emitted.size()];
      Arrays.setAll(entries, i -> bytes.slice(offset(i), 16));
      Arrays.sort(entries);
      return entries;
    }

    private byte[] bytesWith(List<Entry> entries) {
      ByteBuffer copy = ByteBuffer.wrap(buffer.array().clone()).order(ByteOrder.nativeOrder());
      for (int i = 0; i < entries.size(); i++) {
        Entry entry = entries.get(i);
        copy.position(offset(i))
            .putInt(entry.keyStart() + Integer.BYTES + entry.key().length)
            .putInt(entry.keyStart())
            .putInt(entry.partition())
            .putInt(entry.valueLength());
      }
      return copy.array();
    }

    private int offset(int index) {
      return (from + index) * 16 % buffer.capacity();
    }
  }
}
