package io.github.vmpowersort.internal.order;

import io.github.vmpowersort.key.KeyOrder;
import java.util.Locale;

/** The words in which every log tells of an order. */
public final class Descriptions {
  private Descriptions() {}

  public static String ofOrder(KeyOrder.Kind kind, String reason, long records, long calls) {
    long thousandths = records == 0 ? 0 : Math.round(1000.0 * calls / records);
    return records
        + " records in "
        + kind.name().toLowerCase(Locale.ROOT)
        + " order ("
        + reason
        + "), "
        + thousandths / 1000
        + "."
        + Long.toString(1000 + thousandths % 1000).substring(1)
        + " comparator calls a record";
  }
}
