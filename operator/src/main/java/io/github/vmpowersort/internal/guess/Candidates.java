package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that one key could be read as having, likelier and bolder ones first. */
final class Candidates {

  private static final long[] DIRECTIONS = {Field.RISING, ~Field.RISING};

  /** Behind a tag or a few numbers, or, if negative, in front of them. */
  private static final int[] OFFSETS = {-8, -4, 4, 8, 1, 12, 16, -12, -16, -1};

  private static final int[] STRING_LENGTHS = {
    StringField.AS_TEXT, StringField.AS_UTF, StringField.AS_BYTES_WRITABLE
  };

  private static final String SEPARATORS = "\t\u0001,;|: #_/-.";
  private static final int MAX_COLUMNS = 12;

  private final byte[] bytes;
  private final int from;
  private final int to;
  private final List<Field> fields = new ArrayList<>();

  private Candidates(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
  }

  /**
   * For keys like {@code [from, to)}.
   *
   * @param previous what the comparator is thought to look at just before
   */
  static List<Field> of(byte[] bytes, int from, int to, @Nullable Field previous) {
    Candidates all = new Candidates(bytes, from, to);
    if (previous != null) {
      all.addAt(Place.after(previous));
    }
    all.addAt(Place.START);
    for (StringField first : all.stringsAt(Place.START, Field.RISING)) {
      if (first.end(bytes, from, to) < to) {
        all.addAt(Place.after(first));
      }
    }
    if (all.isText()) {
      all.addColumns();
    }
    for (int offset : OFFSETS) {
      if (Math.abs(offset) < to - from) {
        all.addAt(Place.at(offset));
      }
    }
    return all.fields;
  }

  private void addAt(Place place) {
    int at = place.in(bytes, from, to);
    int room = to - at;
    for (long direction : DIRECTIONS) {
      fields.addAll(stringsAt(place, direction));
      if (room >= IntAndLongField.WIDTH) {
        long sample = Bytes.getLong(bytes, at + Integer.BYTES);
        fields.add(new IntAndLongField(place, sample, direction, direction));
        fields.add(new IntAndLongField(place, sample, direction, ~direction));
      }
      for (NumberField.Format format : NumberField.Format.values()) {
        if (format.width <= room) {
          fields.add(new NumberField(place, format, direction));
        }
      }
      if (room > 0) {
        fields.add(new VarLongField(place, direction));
      }
    }
  }

  private List<StringField> stringsAt(Place place, long direction) {
    List<StringField> strings = new ArrayList<>();
    for (int lengthBytes : STRING_LENGTHS) {
      StringField string = new StringField(place, lengthBytes, direction);
      if (string.fits(bytes, from, to)) {
        strings.add(string);
      }
    }
    return strings;
  }

  private boolean isText() {
    int content = VarLongField.endOf(bytes, from, to);
    return VarLongField.valueOf(bytes, from, content) == to - content;
  }

  private void addColumns() {
    for (int i = 0; i < SEPARATORS.length(); i++) {
      byte separator = (byte) SEPARATORS.charAt(i);
      int columns = Math.min(MAX_COLUMNS, 1 + count(separator));
      // The first separator also stands for a key that is all one column.
      for (int number = 0; number < columns && (columns > 1 || i == 0); number++) {
        Column column = new Column(separator, number);
        for (long direction : DIRECTIONS) {
          fields.add(new TextColumnField(column, direction));
          fields.add(new DecimalColumnField(column, direction));
        }
      }
    }
  }

  private int count(byte separator) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += bytes[at] == separator ? 1 : 0;
    }
    return count;
  }
}
