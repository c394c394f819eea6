package io.github.vmpowersort.frameworks.jobs;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A line of a sensor log. No two have the same time, so no job's output depends on ties. */
record Reading(String station, long time, @Nullable Double level) {
  static final int STATIONS = 50_000;

  private static final String[] TOWNS = {"Leeds", "Lille", "L\u00fcbeck", "\u0141\u00f3d\u017a"};
  private static final long FIRST_TIME = 1_700_000_000_000L;

  /** Always the same log, in which one level in fifty is missing. */
  static Iterable<Reading> log(int count) {
    return () -> {
      SplittableRandom random = new SplittableRandom(1);
      return IntStream.range(0, count)
          .mapToObj(
              line ->
                  new Reading(
                      stationName(random.nextInt(STATIONS)),
                      FIRST_TIME + (long) random.nextInt(1_000) * count + line,
                      random.nextInt(50) == 0 ? null : random.nextInt(-200, 700) / 10.0))
          .iterator();
    };
  }

  static String stationName(int number) {
    return TOWNS[number % TOWNS.length]
        + "-"
        + Long.toString(number * 40_503L, Character.MAX_RADIX);
  }

  /** As three columns, with tabs between them. */
  static void writeText(Path file, int count) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (Reading reading : log(count)) {
        Object level = reading.level == null ? "" : reading.level;
        out.write(reading.station + "\t" + reading.time + "\t" + level + "\n");
      }
    }
  }
}
