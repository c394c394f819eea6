package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.Allocation;
import io.github.vmpowersort.Powersort;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Arrays that are larger than the tests' heap. */
class LargeArrayTest {
  @Test
  void blobsNeedAtMost7Megabytes() {
    RecordElements<int[]> blobs = RecordElements.ofInts(30, (a, i, b, j) -> 0);
    // The scratch space depends on the number of records alone, so they need not exist.
    Runnable allocate = () -> new PagedMerger<>(blobs, new int[0], 9_500_000, Settings.ADAPTIVE);
    allocate.run();

    assertThat(Allocation.bytesDuring(allocate)).isBetween(1L, 7_000_000L);
  }

  @Test
  @Tag("slow")
  void sortsTheLargestArray(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2200m",
                "-XX:+UseG1GC",
                "-cp",
                System.getProperty("java.class.path"),
                LargeArrayTest.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(20, TimeUnit.MINUTES)).isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    assertThat(jvm.exitValue()).as(Files.readString(log)).isZero();
  }

  /** Long runs make this quick; short ones at the very end bring insertion to the last index. */
  public static void main(String[] arguments) {
    byte[] bytes = new byte[Integer.MAX_VALUE - 8];
    long[] counts = new long[256];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i < bytes.length - 100_000 ? i / 3_000_001 : i * 0x9E3779B9 >>> 24);
      counts[bytes[i] & 0xFF]++;
    }

    Powersort.sort(bytes, 1, (a, i, b, j) -> Byte.compare(a[i], b[j]));

    for (int i = 0; i < bytes.length; i++) {
      counts[bytes[i] & 0xFF]--;
      if (i > 0 && bytes[i - 1] > bytes[i]) {
        throw new AssertionError("out of order at " + i);
      }
    }
    if (!Arrays.equals(counts, new long[256])) {
      throw new AssertionError("elements were lost");
    }
  }
}
