package io.github.vmpowersort.key;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * An order of your own, described by a key's fields. Name their types as they are written, and then
 * the fields to sort by, the most significant first. The others are skipped. Immutable.
 *
 * <pre>{@code
 * // A user, a page and a time: by user, and then newest first.
 * FieldOrder.of(FieldType.TEXT, FieldType.INT, FieldType.LONG).ascending(0).descending(2)
 * }</pre>
 */
public final class FieldOrder {
  private static final String BY = " by ";
  private static final String DESCENDING = " desc";

  private final List<FieldType> types;
  private final List<SortField> sortFields;

  private FieldOrder(List<FieldType> types, List<SortField> sortFields) {
    this.types = types;
    this.sortFields = sortFields;
  }

  /** Starts with the key's fields. Those after the last one to sort by may be left out. */
  public static FieldOrder of(FieldType... types) {
    return new FieldOrder(List.of(types), List.of());
  }

  /**
   * Reads what {@link #toString} writes, such as {@code text,int,long by 0,2 desc}.
   *
   * @throws IllegalArgumentException if it is not of that form
   */
  public static FieldOrder parse(String text) {
    String[] halves = text.trim().toLowerCase(Locale.ROOT).split("\\s+by\\s+", -1);
    try {
      if (halves.length != 2) {
        throw new IllegalArgumentException("\"by\" must stand in it once");
      }
      List<FieldType> types = new ArrayList<>();
      for (String name : halves[0].split(",", -1)) {
        types.add(FieldType.valueOf(name.trim().toUpperCase(Locale.ROOT)));
      }
      FieldOrder order = new FieldOrder(List.copyOf(types), List.of());
      for (String item : halves[1].split(",", -1)) {
        String number = item.trim().replaceFirst("\\s+desc$", "");
        order = order.then(Integer.parseInt(number), !number.equals(item.trim()));
      }
      return order;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "\"" + text + "\" is no order like \"text,int,long by 0,2 desc\": " + e.getMessage(), e);
    }
  }

  /** Sorts next by this field, counted from 0, with its least value first. */
  public FieldOrder ascending(int field) {
    return then(field, false);
  }

  /** Sorts next by this field, counted from 0, with its greatest value first. */
  public FieldOrder descending(int field) {
    return then(field, true);
  }

  private FieldOrder then(int field, boolean descending) {
    if (field < 0 || field >= types.size()) {
      throw new IllegalArgumentException(
          "There is no field " + field + " among " + types.size() + ", which count from 0");
    }
    for (SortField earlier : sortFields) {
      if (earlier.number == field) {
        throw new IllegalArgumentException("Field " + field + " is in the order already");
      }
    }
    int previous = sortFields.isEmpty() ? -1 : sortFields.get(sortFields.size() - 1).number;
    List<SortField> longer = new ArrayList<>(sortFields);
    longer.add(new SortField(types, field, descending, previous));
    return new FieldOrder(types, longer);
  }

  /**
   * The order, for a sorter.
   *
   * @throws IllegalStateException if no field was chosen to sort by
   */
  public KeyOrder toKeyOrder() {
    return KeyOrder.exact(toNormalizer()).threadSafe().because("the fields " + this);
  }

  /**
   * The order's normalized form, which several threads may use at once.
   *
   * @throws IllegalStateException if no field was chosen to sort by
   */
  public KeyNormalizer toNormalizer() {
    if (sortFields.isEmpty()) {
      throw new IllegalStateException("Choose a field to sort by, with ascending or descending");
    }
    return SortField.formOf(sortFields.toArray(new SortField[0]));
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    StringJoiner layout = new StringJoiner(",");
    for (FieldType type : types) {
      layout.add(type.name().toLowerCase(Locale.ROOT));
    }
    StringJoiner order = new StringJoiner(",");
    for (SortField field : sortFields) {
      order.add(field.number + (field.descending ? DESCENDING : ""));
    }
    return layout + BY + order;
  }
}
