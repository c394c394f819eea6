package io.github.vmpowersort.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables of measurements. */
public final class Csv {
  private Csv() {}

  public static void write(Path file, List<String> header, List<? extends List<?>> rows)
      throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try (CSVPrinter printer = new CSVPrinter(Files.newBufferedWriter(file), format)) {
      printer.printRecord(header);
      printer.printRecords(rows);
    }
  }
}
