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
  private final boolean nullsFirst;
  private final boolean nullable;

  /** Null if the term is a column of the row. */
  private final @Nullable UnsafeProjection computation;

  /** Where the value is, in the row or in the result of the computation. */
  private final int ordinal;

  KeyColumn(SortOrder order, Seq<Attribute> columns) {
    type = Objects.requireNonNull(KeyType.of(order.dataType()));
    descending = !order.isAscending();
    nullsFirst = order.nullOrdering() instanceof NullsFirst$;
    Expression term =
        BindReferences.bindReference(order.child(), package$.MODULE$.AttributeSeq(columns), false);
    nullable = term.nullable();
    if (term instanceof BoundReference) {
      computation = null;
      ordinal = ((BoundReference) term).ordinal();
    } else {
      computation = UnsafeProjection.create(term);
      ordinal = 0;
    }
  }

  boolean isNumber() {
    return type != KeyType.BYTES && type != KeyType.BIG_INTEGER;
  }

  boolean isNullable() {
    return nullable;
  }

  boolean hasNullsFirst() {
    return nullsFirst;
  }

  /** The row that holds this term's value, or null if that is null. */
  @Nullable UnsafeRow evaluate(UnsafeRow input) {
    UnsafeRow row = computation == null ? input : computation.apply(input);
    return nullable && row.isNullAt(ordinal) ? null : row;
  }

  /** Appends this term of a row that lies in a byte array. */
  void encode(UnsafeRow input, NormalizedKey key) {
    UnsafeRow row = evaluate(input);
    if (row == null) {
      key.putByte(nullsFirst ? 0x00 : 0xFF);
      return;
    }
    key.reverseIf(descending);
    if (isNumber()) {
      key.putCompactLong(number(row));
    } else {
      encodeVariableLength(row, key);
    }
    key.reverseIf(descending);
  }

  /** An {@link #evaluate evaluated} number as a word of the same order, from its upper bits on. */
  long word(UnsafeRow row) {
    long word = type == KeyType.LONG || type == KeyType.DOUBLE ? number(row) : number(row) << 32;
    return descending ? ~word : word;
  }

  /** Rises with the value. Adding 0.0 makes -0.0 equal to it, and all NaNs are equal and last. */
  private long number(UnsafeRow row) {
    switch (type) {
      case BYTE:
        return row.getByte(ordinal);
      case SHORT:
        return row.getShort(ordinal);
      case INT:
        return row.getInt(ordinal);
      case FLOAT:
        int floatBits = Float.floatToIntBits(row.getFloat(ordinal) + 0.0f);
        return floatBits < 0 ? floatBits ^ Integer.MAX_VALUE : floatBits;
      case DOUBLE:
        long doubleBits = Double.doubleToLongBits(row.getDouble(ordinal) + 0.0);
        return doubleBits < 0 ? doubleBits ^ Long.MAX_VALUE : doubleBits;
      default:
        return row.getLong(ordinal);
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
