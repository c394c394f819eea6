package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The sorter as its page shows it: with nothing but the JDK, and in little more than its memory.
 */
class ExternalSorterAloneTest {
  @TempDir Path directory;

  @Test
  void theExampleOnItsPagePrintsWhatThePageSays() throws Exception {
    String page = Files.readString(Path.of("../docs/external-sorter.md"));
    Path source = Files.writeString(directory.resolve("Example.java"), firstBlock(page, "java"));

    String printed =
        OwnJvm.run(directory, "-cp", "" + OwnJvm.locationOf(ExternalSorter.class), "" + source);

    assertThat(printed).isEqualToNormalizingNewlines(firstBlock(page, "text"));
  }

  private static String firstBlock(String page, String language) {
    Matcher block = Pattern.compile("(?s)```" + language + "\\R(.*?)```").matcher(page);
    assertThat(block.find()).as("the page has a block of %s", language).isTrue();
    return block.group(1);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"G1, true", "Parallel, true", "Serial, false"})
  void sortsEightMillionRecordsIn64MegabytesOfA96MegabyteHeap(String collector, boolean threads)
      throws Exception {
    String printed =
        OwnJvm.run(
            directory,
            "-Xmx96m",
            "-XX:+Use" + collector + "GC",
            "-cp",
            OwnJvm.bareClassPath(),
            LargeSort.class.getName(),
            "" + threads);

    assertThat(printed).isEqualToIgnoringNewLines("8000000 records in order");
  }

  /** Each record follows from its number, so a strictly rising output has each of them once. */
  static final class LargeSort {
    private static final int RECORDS = 8_000_000;
    private static final int KEY_BYTES = 12;
    private static final int RECORD_BYTES = 52;

    public static void main(String[] arguments) throws IOException {
      ExternalSorter.Builder builder = ExternalSorter.builder().memory(64 << 20);
      if (Boolean.parseBoolean(arguments[0])) {
        builder.threads(Thread::new);
      }
      byte[] record = new byte[RECORD_BYTES];
      byte[] last = new byte[RECORD_BYTES];
      try (ExternalSorter sorter = builder.build()) {
        for (int number = 0; number < RECORDS; number++) {
          fill(record, number);
          sorter.stream(0).add(record, 0, KEY_BYTES, record, KEY_BYTES, RECORD_BYTES - KEY_BYTES);
        }
        int count = 0;
        for (SortedRecords sorted = sorter.finish(); sorted.next(); count++) {
          int from = sorted.keyOffset();
          int to = sorted.valueOffset() + sorted.valueLength();
          fill(record, sorted.value().getInt());
          if (!Arrays.equals(record, 0, RECORD_BYTES, sorted.array(), from, to)
              || (count > 0 && Arrays.compareUnsigned(last, record) >= 0)) {
            throw new AssertionError("Record " + count + " is wrong");
          }
          System.arraycopy(record, 0, last, 0, RECORD_BYTES);
        }
        System.out.println(count + " records in order");
      }
    }

    /** A key that about eight records share, and then the record's number. */
    private static void fill(byte[] record, int number) {
      long key = (number * 0x9E3779B97F4A7C15L >>> 44) * 0xD6E8FEB86659FD93L;
      ByteBuffer.wrap(record).putLong(key).putInt((int) key).putInt(number).putLong(44, ~number);
    }
  }
}
