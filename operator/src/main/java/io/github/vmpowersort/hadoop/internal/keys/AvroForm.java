package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.hadoop.internal.keys.AvroType.Kind;
import io.github.vmpowersort.hadoop.internal.keys.AvroType.Member;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.Arrays;
import org.apache.hadoop.io.RawComparator;
import org.jspecify.annotations.Nullable;

/**
 * The order of Avro's keys. The comparators of both APIs read a key's bytes by the writer's schema,
 * so neither the data model nor a reader's schema has a say in it.
 */
final class AvroForm implements KeyNormalizer {
  private static final int END_OF_ARRAY = 0;
  private static final int ELEMENT = 1;

  private final Member[] fields;

  private AvroForm(Member[] fields) {
    this.fields = fields;
  }

  /** Null if the first field that counts has no form, since a guess may then do better. */
  static @Nullable KeyOrder orderOf(RawComparator<?> comparator, String schemaField)
      throws ReflectiveOperationException {
    Member[] all = AvroType.fieldsOf(Introspection.field(comparator, schemaField, Object.class));
    int end = all.length;
    while (end > 0 && all[end - 1].ignored) {
      end--;
    }
    int first = 0;
    while (first < end && all[first].ignored) {
      first++;
    }
    if (first < end && !all[first].type.covered) {
      return null;
    }
    KeyNormalizer form =
        end == 1 && all[0].type.kind == Kind.NUMBER
            ? wordOf(all[0])
            : new AvroForm(Arrays.copyOf(all, end));
    return LockedComparator.auditing(form, comparator, "Avro's key, by its schema");
  }

  private static KeyWord wordOf(Member number) {
    long flip = number.descending ? -1 : 0;
    return (bytes, from, length) -> AvroBinary.number(bytes, from) ^ flip;
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    put(fields, bytes, from, form);
  }

  /** Returns where the fields end, which is known only if the form is not open. */
  @NotInlined
  private static int put(Member[] fields, byte[] bytes, int from, NormalizedKey form) {
    int at = from;
    for (int i = 0; i < fields.length && !form.isOpen(); i++) {
      Member field = fields[i];
      AvroType type = field.type;
      if (field.ignored) {
        at = AvroBinary.skip(type, bytes, at);
        continue;
      }
      form.reverseIf(field.descending);
      // A union cannot hold a union directly, so one step reaches the value.
      if (type.kind == Kind.UNION && type.covered) {
        int branch = (int) AvroBinary.number(bytes, at);
        at = AvroBinary.afterNumber(bytes, at);
        form.putByte(branch);
        type = type.members[branch].type;
      }
      if (type.covered) {
        at = putValue(type, bytes, at, form);
      } else {
        form.stop();
      }
      form.reverseIf(field.descending);
    }
    return at;
  }

  private static int putValue(AvroType type, byte[] bytes, int at, NormalizedKey form) {
    switch (type.kind) {
      case NUMBER:
        form.putCompactLong(AvroBinary.number(bytes, at));
        return AvroBinary.afterNumber(bytes, at);
      case BYTES:
        int length = (int) AvroBinary.number(bytes, at);
        int start = AvroBinary.afterNumber(bytes, at);
        form.putBytes(bytes, start, length);
        return start + length;
      case BOOLEAN:
        form.putByte(bytes[at]);
        return at + 1;
      case FLOAT:
        form.putFloat(Float.intBitsToFloat(Integer.reverseBytes(Bytes.getInt(bytes, at))));
        return at + Float.BYTES;
      case DOUBLE:
        form.putDouble(Double.longBitsToDouble(Long.reverseBytes(Bytes.getLong(bytes, at))));
        return at + Double.BYTES;
      case FIXED:
        form.putRaw(bytes, at, type.size);
        return at + type.size;
      case RECORD:
        return put(type.members, bytes, at, form);
      case ARRAY:
        return putArray(type, bytes, at, form);
      default: // Null takes no bytes.
        return at;
    }
  }

  private static int putArray(AvroType type, byte[] bytes, int from, NormalizedKey form) {
    int at = from;
    while (!form.isOpen() && bytes[at] != 0) {
      long count = Math.abs(AvroBinary.number(bytes, at));
      at = AvroBinary.afterBlockHeader(bytes, at);
      for (; count > 0 && !form.isOpen(); count--) {
        form.putByte(ELEMENT);
        at = put(type.members, bytes, at, form);
      }
    }
    form.putByte(END_OF_ARRAY);
    return at + 1;
  }
}
