package io.github.vmpowersort.spark;

import io.github.vmpowersort.key.NormalizedKey;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BindReferences;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.package$;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * One term of an {@code ORDER BY}, as part of a normalized key. A null is the byte 00 or FF. Any
 * other value starts with a byte between those two, in either direction, and shows where it ends.
 */
final class KeyColumn {
  private static final int PRESENT = 0x80;

  private final KeyType type;
  private final boolean descending;
  private final int nullByte;

  /** Null if the term is a column of the row. */
  private final @Nullable UnsafeProjection computation;

  /** Where the value is, in the row or in the result of the computation. */
  private final int ordinal;

  KeyColumn(SortOrder order, Seq<Attribute> columns) {
    type = Objects.requireNonNull(KeyType.of(order.dataType()));
    descending = !order.isAscending();
    nullByte = order.nullOrdering() instanceof NullsFirst$ ? 0x00 : 0xFF;
    Expression term =
        BindReferences.bindReference(order.child(), package$.MODULE$.AttributeSeq(columns), false);
    if (term instanceof BoundReference) {
      computation = null;
      ordinal = ((BoundReference) term).ordinal();
    } else {
      computation = UnsafeProjection.create(term);
      ordinal = 0;
    }
  }

  /** Appends this term of a row that lies in a byte array. */
  void encode(UnsafeRow input, NormalizedKey key) {
    UnsafeRow row = computation == null ? input : computation.apply(input);
    if (row.isNullAt(ordinal)) {
      key.putByte(nullByte);
      return;
    }
    int start = key.length();
    switch (type) {
      case BYTE:
        key.putCompactLong(row.getByte(ordinal));
        break;
      case SHORT:
        key.putCompactLong(row.getShort(ordinal));
        break;
      case INT:
        key.putCompactLong(row.getInt(ordinal));
        break;
      case LONG:
        key.putCompactLong(row.getLong(ordinal));
        break;
      case FLOAT:
        key.putByte(PRESENT);
        key.putFloat(row.getFloat(ordinal) + 0.0f); // The sum turns -0.0 into 0.0, its equal.
        break;
      case DOUBLE:
        key.putByte(PRESENT);
        key.putDouble(row.getDouble(ordinal) + 0.0);
        break;
      default:
        encodeVariableLength(row, key);
    }
    if (descending) {
      key.descendFrom(start);
    }
  }

  private void encodeVariableLength(UnsafeRow row, NormalizedKey key) {
    long offsetAndLength = row.getLong(ordinal);
    byte[] bytes = (byte[]) row.getBaseObject();
    int from = (int) (row.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET + (offsetAndLength >> 32));
    int length = (int) offsetAndLength;
    if (type == KeyType.BYTES) {
      key.putByte(PRESENT);
      key.putBytes(bytes, from, length);
    } else {
      // Of two numbers with one sign, the longer is further from zero.
      key.putByte(bytes[from] < 0 ? PRESENT - length : PRESENT + length);
      key.putRaw(bytes, from, length);
    }
  }
}
