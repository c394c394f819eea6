package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.hadoop.internal.keys.OrcType.Kind;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.NormalizedKey;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.io.WritableUtils;

/**
 * The order of {@code OrcKey}, which has no raw comparator. Inside a struct, a list or a union, a
 * byte in front of each value tells whether it is present, and null comes last.
 *
 * <p>Each method returns where its value ends, which is known only if the form is not open.
 */
final class OrcForm implements KeyNormalizer {
  private static final int END = 0;
  private static final int PRESENT = 1;
  private static final int NULL = 2;
  private static final int NANOS_PER_MILLI = 1_000_000;

  private final OrcType type;

  private OrcForm(OrcType type) {
    this.type = type;
  }

  static KeyOrder orderOf(WritableComparator comparator) throws ReflectiveOperationException {
    // The given one reads keys into objects of its own, so it is left to whoever else has it.
    RawComparator<?> own = WritableComparator.get(comparator.getKeyClass(), comparator.getConf());
    return LockedComparator.auditing(
        new OrcForm(OrcType.ofKeys(comparator)), own, "ORC's key, by its schema");
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    if (type.kind == Kind.STRUCT) {
      putNullable(type.children, 0, type.children.length, bytes, from, form);
    } else {
      putValue(type, bytes, from, form);
    }
  }

  /** One value or null of each of the types from {@code first} to before {@code end}. */
  @NotInlined
  private static int putNullable(
      OrcType[] types, int first, int end, byte[] bytes, int from, NormalizedKey form) {
    int at = from;
    for (int i = first; i < end && !form.isOpen(); i++) {
      boolean present = bytes[at++] != 0;
      form.putByte(present ? PRESENT : NULL);
      if (present) {
        at = putValue(types[i], bytes, at, form);
      }
    }
    return at;
  }

  private static int putValue(OrcType type, byte[] bytes, int at, NormalizedKey form) {
    switch (type.kind) {
      case STRING:
        int start = at + Framing.sizeAt(bytes, at);
        int length = Framing.lengthAt(bytes, at);
        form.putBytes(bytes, start, length);
        return start + length;
      case LONG:
        form.putCompactLong(Bytes.getLong(bytes, at));
        return at + Long.BYTES;
      case INT:
        form.putCompactLong(Bytes.getInt(bytes, at));
        return at + Integer.BYTES;
      case DOUBLE:
        form.putDouble(Double.longBitsToDouble(Bytes.getLong(bytes, at)));
        return at + Double.BYTES;
      case STRUCT:
        return putNullable(type.children, 0, type.children.length, bytes, at, form);
      default:
        return putRarerValue(type, bytes, at, form);
    }
  }

  @NotInlined
  private static int putRarerValue(OrcType type, byte[] bytes, int at, NormalizedKey form) {
    switch (type.kind) {
      case BYTE:
        form.putByte(bytes[at] - Byte.MIN_VALUE);
        return at + 1;
      case SHORT:
        form.putCompactLong(bytes[at] << 8 | (bytes[at + 1] & 0xFF));
        return at + Short.BYTES;
      case FLOAT:
        form.putFloat(Float.intBitsToFloat(Bytes.getInt(bytes, at)));
        return at + Float.BYTES;
      case BINARY:
        form.putBytes(bytes, at + Integer.BYTES, Bytes.getInt(bytes, at));
        return at + Integer.BYTES + Bytes.getInt(bytes, at);
      case DATE:
        int size = WritableUtils.decodeVIntSize(bytes[at]);
        form.putCompactLong(NumberWords.variableLong(bytes, at, size));
        return at + size;
      case TIMESTAMP: // The milliseconds are in both of its numbers.
        form.putCompactLong(Bytes.getLong(bytes, at));
        form.putCompactLong(Bytes.getInt(bytes, at + Long.BYTES) % NANOS_PER_MILLI);
        return at + Long.BYTES + Integer.BYTES;
      case DECIMAL: // A scale and a length, each in one byte, and then the unscaled number.
        ScaledNumbers.put(bytes, at + 2, bytes[at + 1], bytes[at], form);
        return at + 2 + bytes[at + 1];
      case UNION:
        form.putByte(bytes[at]);
        return putNullable(type.children, bytes[at], bytes[at] + 1, bytes, at + 1, form);
      case LIST:
        return putList(type, bytes, at, form);
      case MAP:
        return putMap(type, bytes, at, form);
      default:
        form.stop();
        return at;
    }
  }

  private static int putList(OrcType type, byte[] bytes, int from, NormalizedKey form) {
    int at = from + Integer.BYTES;
    for (int left = Bytes.getInt(bytes, from); left > 0 && !form.isOpen(); left--) {
      at = putNullable(type.children, 0, 1, bytes, at, form);
    }
    form.putByte(END);
    return at;
  }

  /** Entries are written in the order of their keys, which cannot be null. */
  private static int putMap(OrcType type, byte[] bytes, int from, NormalizedKey form) {
    int at = from + Integer.BYTES;
    for (int left = Bytes.getInt(bytes, from); left > 0 && !form.isOpen(); left--) {
      // One byte has the flags of both, so it is not zero, and passes for the key's alone.
      boolean hasValue = (bytes[at] & 1) != 0;
      at = putNullable(type.children, 0, 1, bytes, at, form);
      form.putByte(hasValue ? PRESENT : NULL);
      if (hasValue && !form.isOpen()) {
        at = putValue(type.children[1], bytes, at, form);
      }
    }
    form.putByte(END);
    return at;
  }
}
