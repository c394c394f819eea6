package io.github.vmpowersort.spark;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.SortedRecords;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into a sorter's records, and back. A record is a normalized key and the row.
 *
 * <p>An order of one number gets a key of one word, for which the sorter has faster loops. A word
 * has no value to spare for null, so nulls go to a partition of their own.
 */
final class RowRecords {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final KeyWord STORED_WORD = (bytes, from, length) -> (long) WORDS.get(bytes, from);

  private final KeyEncoder keys;
  private final @Nullable KeyColumn number;
  private final NormalizedKey key = new NormalizedKey();
  private final UnsafeRow inArray;
  private byte[] scratch = {};
  private @Nullable FailedTerms failedTerms;

  RowRecords(KeyEncoder keys, int columns) {
    this.keys = keys;
    number = keys.singleNumber();
    inArray = new UnsafeRow(columns);
  }

  void configure(ExternalSorter.Builder sorter) {
    if (number != null) {
      sorter.order(KeyOrder.exact(STORED_WORD)).partitions(number.isNullable() ? 2 : 1);
    }
  }

  void write(UnsafeRow input, ExternalSorter sorter) throws IOException {
    UnsafeRow row = input.getBaseObject() instanceof byte[] ? input : copyToArray(input);
    RecordStream out = number == null ? writeKey(row, sorter) : writeWord(number, row, sorter);
    out.endKey();
    int from = (int) row.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET;
    out.writeBytes((byte[]) row.getBaseObject(), from, row.getSizeInBytes());
    out.end();
  }

  private RecordStream writeKey(UnsafeRow row, ExternalSorter sorter) throws IOException {
    Throwable failure = keys.encode(row, key);
    if (failure != null && failedTerms == null) {
      failedTerms = new FailedTerms(keys, failure);
    }
    RecordStream out = sorter.stream(0);
    out.begin();
    out.writeBytes(key.array(), 0, key.length());
    return out;
  }

  private static RecordStream writeWord(KeyColumn term, UnsafeRow row, ExternalSorter sorter)
      throws IOException {
    UnsafeRow value = term.evaluate(row);
    boolean later = term.isNullable() && (value != null) == term.hasNullsFirst();
    RecordStream out = sorter.stream(later ? 1 : 0);
    out.begin();
    out.writeLong(value == null ? 0 : term.word(value));
    return out;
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
      failedTerms.check(
          row, Arrays.copyOfRange(records.array(), records.keyOffset(), records.valueOffset()));
    }
  }
}
