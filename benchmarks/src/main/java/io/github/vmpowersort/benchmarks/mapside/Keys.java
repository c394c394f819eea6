package io.github.vmpowersort.benchmarks.mapside;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.vmpowersort.benchmarks.mapside.Records.Column;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded generators of keys. Every JVM that asks for the same column gets the same keys. */
final class Keys {
  private static final long SEED = 0x5EED;

  /** Letters about as often as English has them. */
  private static final String LETTERS =
      "eeeeeeeeeeeetttttttttaaaaaaaaoooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddlllluuucccmmwwffggyyppbvk";

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final int count;

  Keys(int count) {
    this.count = count;
  }

  Column tenRandomBytes() {
    byte[] key = new byte[10];
    return Records.texts(
        count,
        () -> {
          random.nextBytes(key);
          return key;
        });
  }

  Column zipfWords() {
    byte[][] vocabulary = vocabulary(250_000);
    return Records.texts(count, () -> vocabulary[zipfRank(vocabulary.length)]);
  }

  Column fewWords() {
    byte[][] vocabulary = vocabulary(20);
    return Records.texts(count, () -> vocabulary[random.nextInt(vocabulary.length)]);
  }

  /** A few popular hosts and sections, so that many keys agree far past any prefix. */
  Column urls() {
    String[] hosts = Stream.generate(this::word).limit(5_000).toArray(String[]::new);
    String[] sections = Stream.generate(this::word).limit(50).toArray(String[]::new);
    return Records.texts(
        count,
        () -> {
          String host = hosts[zipfRank(hosts.length)];
          String section = sections[zipfRank(sections.length)];
          int page = random.nextInt(10_000_000);
          return ("https://www." + host + ".example/" + section + "/page-" + page)
              .getBytes(US_ASCII);
        });
  }

  Column pathsInOneDirectory() {
    String directory = "/warehouse/tables/clickstream/region=north/year=2024/month=07/part-";
    return Records.texts(
        count, () -> (directory + random.nextLong(10_000_000_000L)).getBytes(US_ASCII));
  }

  Column randomLongs() {
    return Records.longs(random.longs(count).toArray());
  }

  /** Each key ends its run with the same probability, so run lengths are geometric. */
  Column longsInRuns(int meanLength) {
    long[] keys = random.longs(count).toArray();
    int from = 0;
    for (int to = 1; to <= count; to++) {
      if (to == count || random.nextInt(meanLength) == 0) {
        Arrays.sort(keys, from, to);
        from = to;
      }
    }
    return Records.longs(keys);
  }

  /** Milliseconds of a busy log: a third of the events share one with the event before. */
  Column timestamps() {
    return Records.longs(clock(0, 2));
  }

  /** As {@link #timestamps}, but one event in a hundred arrives up to ten seconds late. */
  Column timestampsWithStragglers() {
    long[] times = clock(0, 2);
    for (int position = 0; position < count; position++) {
      if (random.nextInt(100) == 0) {
        times[position] -= random.nextInt(10_000);
      }
    }
    return Records.longs(times);
  }

  Column descendingTimestamps() {
    return Records.longs(clock(-3, -1));
  }

  Column visits() {
    int[] users = random.ints(count, 0, 1_000_000).toArray();
    long[] times = random.longs(count, 0, 1L << 41).toArray();
    Visit holder = new Visit();
    return new Column(holder, position -> holder.set(users[position], times[position]));
  }

  /** A year's purchases by customers whose ids all begin alike. */
  Column purchases() {
    PackedTexts customers =
        new PackedTexts(
            count, () -> ("customer-" + random.nextInt(10_000_000, 10_300_000)).getBytes(US_ASCII));
    long[] times = random.longs(count, 1_700_000_000_000L, 1_731_536_000_000L).toArray();
    Purchase holder = new Purchase();
    return new Column(
        holder,
        position -> {
          customers.load(position, holder.customer);
          holder.time = times[position];
        });
  }

  /** Two columns, as a streaming job's mapper writes them. */
  Column wordsAndNumbers() {
    return Records.texts(
        count, () -> (word() + '\t' + random.nextInt(1_000_000)).getBytes(US_ASCII));
  }

  /** Zipf words, for values: far more of them than any codec's window holds. */
  byte[] prose() {
    byte[][] vocabulary = vocabulary(20_000);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (text.size() < 8 << 20) {
      text.writeBytes(vocabulary[zipfRank(vocabulary.length)]);
      text.write(' ');
    }
    return text.toByteArray();
  }

  private long[] clock(int leastStep, int greatestStep) {
    long[] times = random.longs(count, leastStep, greatestStep + 1L).toArray();
    times[0] = 1_720_000_000_000L;
    for (int position = 1; position < count; position++) {
      times[position] += times[position - 1];
    }
    return times;
  }

  private byte[][] vocabulary(int size) {
    return Stream.generate(() -> word().getBytes(US_ASCII)).limit(size).toArray(byte[][]::new);
  }

  private String word() {
    char[] letters = new char[random.nextInt(2, 12)];
    for (int index = 0; index < letters.length; index++) {
      letters[index] = LETTERS.charAt(random.nextInt(LETTERS.length()));
    }
    return new String(letters);
  }

  /** A rank whose logarithm is uniform, so that rank r comes up about 1/r as often as the first. */
  private int zipfRank(int ranks) {
    return Math.min(ranks, (int) Math.exp(random.nextDouble() * Math.log(ranks + 1.0))) - 1;
  }
}
