package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vmpowersort.formats.internal.FieldLayout;
import io.github.vmpowersort.formats.internal.KeyEncoder;
import io.github.vmpowersort.formats.internal.KeyField;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.Text;

/**
 * Encodes the keys of CSV rows. A key lies in the row's cells, unquoted and joined by the
 * separator, so a file without quotes sorts as it would with {@code -t} alone.
 */
final class CsvKeys implements FieldLayout {
  private final KeyField[] fields;
  private final char separator;
  private final KeyEncoder encoder = new KeyEncoder();
  private List<String> cells = List.of();

  CsvKeys(List<String> keys, char separator) {
    this.fields = keys.stream().map(KeyField::new).toArray(KeyField[]::new);
    this.separator = separator;
  }

  void encode(CsvRows row, Text key) throws IOException {
    cells = row.cells();
    byte[] joined = String.join(String.valueOf(separator), cells).getBytes(ISO_8859_1);
    encoder.clear();
    for (int i = 0; i < fields.length; i++) {
      KeyField field = fields[i];
      boolean last = i == fields.length - 1;
      int from = field.start(this, joined, 0, joined.length);
      int to = field.end(this, joined, 0, joined.length);
      if (field.isNumeric()) {
        // A number ends with its cell, or the next comma would look like a part of it.
        to = Math.min(to, end(joined, 0, joined.length, field.startField()));
        String cell = new String(joined, from, Math.max(0, to - from), ISO_8859_1);
        byte[] number = SpreadsheetNumber.plain(cell, separator, row).getBytes(ISO_8859_1);
        encoder.append(field, number, 0, number.length, last);
      } else {
        encoder.append(field, joined, from, to, last);
      }
    }
    encoder.copyTo(key);
  }

  @Override
  public int start(byte[] joined, int from, int to, int field) {
    int index = from;
    for (int cell = 0; cell < Math.min(field, cells.size()); cell++) {
      index += cells.get(cell).length() + 1;
    }
    return Math.min(index, to);
  }

  @Override
  public int end(byte[] joined, int from, int to, int field) {
    return field < cells.size() ? start(joined, from, to, field) + cells.get(field).length() : to;
  }
}
