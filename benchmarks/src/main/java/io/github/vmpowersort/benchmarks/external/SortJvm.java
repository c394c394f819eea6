package io.github.vmpowersort.benchmarks.external;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** One timed sort. Its JVM has only this jar and the contender's, so it uses no other library. */
final class SortJvm {
  static final String RESULT_FILE = "seconds";

  private static final int MEGABYTES = 64;

  enum Contender {
    OURS,
    /** Ours, with its two threads. */
    THREADS,
    LUCENE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private SortJvm() {}

  /**
   * Takes a contender, a number of records and a directory. It leaves there the wall time, the CPU
   * time, and the wall time of Lucene's own call.
   */
  public static void main(String[] arguments) throws IOException {
    Contender contender = Contender.valueOf(arguments[0]);
    Records records = new Records(Integer.parseInt(arguments[1]));
    Path directory = Path.of(arguments[2]);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    long cpuBefore = system.getProcessCpuTime();
    long wallBefore = System.nanoTime();
    long fileToFile = 0;
    if (contender == Contender.LUCENE) {
      fileToFile = LuceneSort.run(records, MEGABYTES, directory);
    } else {
      OurSort.run(records, MEGABYTES, contender == Contender.THREADS, directory);
    }
    long wall = System.nanoTime() - wallBefore;
    long cpu = system.getProcessCpuTime() - cpuBefore;

    records.checkThatAllCameBack();
    Files.writeString(
        directory.resolve(RESULT_FILE), wall / 1e9 + " " + cpu / 1e9 + " " + fileToFile / 1e9);
  }
}
