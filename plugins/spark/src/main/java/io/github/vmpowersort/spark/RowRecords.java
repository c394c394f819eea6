package io.github.vmpowersort.spark;

import io.github.vmpowersort.SortedRecords;
import io.github.vmpowersort.key.NormalizedKey;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/** Turns rows into a sorter's records, and back. A record is a normalized key and the row. */
final class RowRecords {
  private final KeyEncoder keys;
  private final NormalizedKey key = new NormalizedKey();
  private final UnsafeRow inArray;
  private byte[] scratch = {};
  private @Nullable FailedTerms failedTerms;

  RowRecords(KeyEncoder keys, int columns) {
    this.keys = keys;
    inArray = new UnsafeRow(columns);
  }

  void write(UnsafeRow input, RecordStream out) throws IOException {
    UnsafeRow row = input.getBaseObject() instanceof byte[] ? input : copyToArray(input);
    if (keys.encode(row, key) != null && failedTerms == null) {
      failedTerms = new FailedTerms(keys);
    }
    int from = (int) row.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET;
    out.add(key.array(), 0, key.length(), (byte[]) row.getBaseObject(), from, row.getSizeInBytes());
  }

  /** Spark's own pages are arrays of longs, or lie outside the heap. */
  private UnsafeRow copyToArray(UnsafeRow row) {
    int size = row.getSizeInBytes();
    if (scratch.length < size) {
      scratch = new byte[size];
    }
    row.writeToMemory(scratch, Platform.BYTE_ARRAY_OFFSET);
    inArray.pointTo(scratch, size);
    return inArray;
  }

  /** Points {@code row} at the current record. It must be called for each record in turn. */
  void read(SortedRecords records, UnsafeRow row) {
    long offset = (long) Platform.BYTE_ARRAY_OFFSET + records.valueOffset();
    row.pointTo(records.array(), offset, records.valueLength());
    if (failedTerms != null) {
      failedTerms.check(row);
    }
  }
}
