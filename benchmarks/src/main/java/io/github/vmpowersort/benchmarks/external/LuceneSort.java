package io.github.vmpowersort.benchmarks.external;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefComparator;
import org.apache.lucene.util.OfflineSorter;

/**
 * The records through Lucene's {@link OfflineSorter}, which sorts one file into another. It is told
 * that all records have one length, and gets the comparator that lets it use its radix sort.
 */
final class LuceneSort {
  private static final String INPUT = "input";

  private LuceneSort() {}

  /** Returns the nanoseconds from its complete input file to its complete output file. */
  static long run(Records records, int megabytes, Path path) throws IOException {
    try (Directory directory = FSDirectory.open(path)) {
      write(records, directory);
      long start = System.nanoTime();
      String sorted =
          new OfflineSorter(
                  directory,
                  "sort",
                  BytesRefComparator.NATURAL,
                  OfflineSorter.BufferSize.megabytes(megabytes),
                  OfflineSorter.MAX_TEMPFILES,
                  Records.BYTES,
                  null,
                  0)
              .sort(INPUT);
      long nanos = System.nanoTime() - start;
      try (OfflineSorter.ByteSequencesReader out =
          new OfflineSorter.ByteSequencesReader(
              directory.openChecksumInput(sorted, IOContext.READONCE), sorted)) {
        for (BytesRef record = out.next(); record != null; record = out.next()) {
          records.check(record.bytes, record.offset, record.length);
        }
      }
      return nanos;
    }
  }

  private static void write(Records records, Directory directory) throws IOException {
    IndexOutput file = directory.createOutput(INPUT, IOContext.DEFAULT);
    try (OfflineSorter.ByteSequencesWriter in = new OfflineSorter.ByteSequencesWriter(file)) {
      for (int number = 0; number < records.count; number++) {
        in.write(records.make(number));
      }
      CodecUtil.writeFooter(file);
    }
  }
}
