package io.github.vmpowersort.jobs.sort.csv;

import io.github.vmpowersort.formats.internal.KeyEncoder;
import io.github.vmpowersort.formats.internal.KeyField;
import io.github.vmpowersort.formats.internal.Ordering;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the keys of CSV rows. A key over several cells compares them one by one, without their
 * quotes, so the order depends neither on the separator nor on how the cells were quoted.
 */
public final class CsvKeys {
  // The ranks that follow each cell of a key over several, and put a row with fewer cells first.
  private static final int NO_MORE_CELLS = 0;
  private static final int MORE_CELLS = 1;

  // The last byte of a key under -u. Keys that agree up to it agree in it too.
  private static final byte[] COMPLETE = {0};
  private static final byte[] INCOMPLETE = {1};

  private final boolean unique;
  private final KeyField[] fields;

  /** For each field that is a number, its column. */
  private final @Nullable NumberColumn[] numbers;

  private final KeyEncoder encoder = new KeyEncoder();
  private final Text cell = new Text();

  /**
   * The settings must hold what {@link CsvSurvey} has found.
   *
   * @param unique whether {@link #lacksANumber} will be asked about the keys
   */
  public CsvKeys(List<String> keys, boolean unique, Configuration settings) {
    this.unique = unique;
    fields = keys.stream().map(KeyField::new).toArray(KeyField[]::new);
    numbers = new NumberColumn[fields.length];
    for (int i = 0; i < fields.length; i++) {
      numbers[i] = isNumber(fields[i]) ? NumberColumn.load(fields[i].startField(), settings) : null;
    }
  }

  static boolean isNumber(KeyField field) {
    return field.ordering() == Ordering.NUMERIC
        || field.ordering() == Ordering.GENERAL_NUMERIC
        || field.ordering() == Ordering.HUMAN_NUMERIC;
  }

  /**
   * Tells whether the key that ends at {@code end} has a missing value. Its row is then no
   * duplicate of any other, though it ties with some in the order.
   */
  public static boolean lacksANumber(byte[] key, int end) {
    return key[end - 1] == INCOMPLETE[0];
  }

  /** Sets {@code cell} to the part of the key's first cell that the key covers. */
  static void copyFirstCell(CsvRows row, KeyField field, Text cell) {
    int index = field.startField();
    row.copyCell(index, cell);
    int from = field.startIn(index, cell.getBytes(), cell.getLength());
    int to = field.endIn(index, cell.getBytes(), cell.getLength());
    if (to - from < cell.getLength()) {
      cell.set(cell.getBytes(), from, Math.max(0, to - from));
    }
  }

  /** Sets {@code key} to the row's encoded keys. */
  public void encode(CsvRows row, Text key) throws IOException {
    encoder.clear();
    boolean complete = true;
    for (int i = 0; i < fields.length; i++) {
      KeyField field = fields[i];
      NumberColumn number = numbers[i];
      if (field.endField() < field.startField()) {
        continue;
      }
      if (field.endField() > field.startField() && field.ordering().readsAllText()) {
        appendCells(row, field);
        continue;
      }
      copyFirstCell(row, field, cell);
      if (number != null) {
        complete &= number.encode(cell, row, field, encoder);
      } else {
        encoder.append(
            field, cell.getBytes(), 0, cell.getLength(), !unique && i == fields.length - 1);
      }
    }
    encoder.copyTo(key);
    if (unique) {
      key.append(complete ? COMPLETE : INCOMPLETE, 0, 1);
    }
  }

  private void appendCells(CsvRows row, KeyField field) {
    int last = Math.max(field.startField(), Math.min(field.endField(), row.width() - 1));
    for (int index = field.startField(); index <= last; index++) {
      row.copyCell(index, cell);
      byte[] bytes = cell.getBytes();
      int from = field.startIn(index, bytes, cell.getLength());
      encoder.append(field, bytes, from, field.endIn(index, bytes, cell.getLength()), false);
      encoder.appendRank(field, index < last ? MORE_CELLS : NO_MORE_CELLS);
    }
  }
}
