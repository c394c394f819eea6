package io.github.vmpowersort.benchmarks.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded readings, each with a station, a level that may be missing, and a roughly rising time. */
public final class SensorLog {
  private static final int STATIONS = 50_000;
  private static final String[] TOWNS = {"Leeds-", "Lille-", "L\u00fcbeck-"};
  private static final long FIRST_TIME = 1_700_000_000_000L;
  private static final int LONGEST_DELAY_MILLIS = 600_000;
  private static final int LEVELS = 900;

  /** Of the levels, one in fifty is missing. */
  private static final int MISSING_LEVELS = 18;

  private final String[] names;
  private final byte[][] encodedNames;
  private final int[] stations;
  private final int[] levels;
  private final long[] times;

  public SensorLog(int count) {
    SplittableRandom random = new SplittableRandom(1);
    names = new String[STATIONS];
    Arrays.setAll(
        names, i -> TOWNS[i % TOWNS.length] + Long.toString(random.nextLong(1L << 36), 36));
    encodedNames = Stream.of(names).map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
    stations = random.ints(count, 0, STATIONS).toArray();
    levels = random.ints(count, -MISSING_LEVELS, LEVELS - MISSING_LEVELS).toArray();
    times = new long[count];
    Arrays.setAll(times, i -> FIRST_TIME + i - random.nextInt(LONGEST_DELAY_MILLIS));
  }

  /** The number of a reading's station. */
  public int station(int position) {
    return stations[position];
  }

  String name(int position) {
    return names[stations[position]];
  }

  byte[] encodedName(int position) {
    return encodedNames[stations[position]];
  }

  boolean hasLevel(int position) {
    return levels[position] >= 0;
  }

  double level(int position) {
    return levels[position] / 10.0;
  }

  long time(int position) {
    return times[position];
  }
}
