package io.github.vmpowersort.benchmarks.external;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.SortedRecords;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import java.nio.file.Path;

/** The records through {@link ExternalSorter}. */
final class OurSort {
  private OurSort() {}

  static void run(Records records, int megabytes, boolean threads, Path directory)
      throws IOException {
    ExternalSorter.Builder builder =
        ExternalSorter.builder().memory((long) megabytes << 20).directory(directory);
    try (ExternalSorter sorter = (threads ? builder.threads(Thread::new) : builder).build()) {
      RecordStream in = sorter.stream(0);
      int valueBytes = Records.BYTES - Records.KEY_BYTES;
      for (int number = 0; number < records.count; number++) {
        byte[] record = records.make(number);
        in.add(record, 0, Records.KEY_BYTES, record, Records.KEY_BYTES, valueBytes);
      }
      for (SortedRecords out = sorter.finish(); out.next(); ) {
        records.check(out.array(), out.keyOffset(), out.keyLength() + out.valueLength());
      }
    }
  }
}
