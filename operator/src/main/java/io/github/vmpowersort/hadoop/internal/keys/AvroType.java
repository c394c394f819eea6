package io.github.vmpowersort.hadoop.internal.keys;

import java.lang.reflect.Method;
import java.util.IdentityHashMap;
import java.util.List;

/** What the order of binary Avro data depends on in a schema. It is not changed once it is read. */
final class AvroType {
  enum Kind {
    NULL,
    BOOLEAN,
    /** An int, a long or an enum, which are all zig-zag numbers of variable length. */
    NUMBER,
    FLOAT,
    DOUBLE,
    /** Also a string, which Avro orders by its UTF-8. */
    BYTES,
    FIXED,
    RECORD,
    UNION,
    ARRAY,
    MAP
  }

  /** A field of a record, a branch of a union, or the element of an array or a map. */
  static final class Member {
    final AvroType type;
    final boolean descending;
    final boolean ignored;

    Member(AvroType type, String order) {
      this.type = type;
      descending = order.equals("DESCENDING");
      ignored = order.equals("IGNORE");
    }
  }

  private static final int MOST_BRANCHES = 256;

  final Kind kind;
  final Member[] members;

  /** The bytes of a fixed value. */
  final int size;

  /** Whether values have a normalized form. One that has none ends the key's. */
  final boolean covered;

  private AvroType(Kind kind, int memberCount, int size, boolean covered) {
    this.kind = kind;
    this.members = new Member[memberCount];
    this.size = size;
    this.covered = covered;
  }

  /** Reads an {@code org.apache.avro.Schema}, as the members of a key. */
  static Member[] fieldsOf(Object schema) throws ReflectiveOperationException {
    return fieldsOf(schema, Introspection.load("org.apache.avro.io.BinaryData", schema.getClass()));
  }

  /** The static {@code compare} of {@code binaryData} shows how this release orders values. */
  static Member[] fieldsOf(Object schema, Class<?> binaryData) throws ReflectiveOperationException {
    AvroType type = new Reader(binaryData).read(schema);
    return type.kind == Kind.RECORD ? type.members : new Member[] {new Member(type, "")};
  }

  private static final class Reader {
    /** A record may contain itself. */
    private final IdentityHashMap<Object, AvroType> records = new IdentityHashMap<>();

    /**
     * Whether the Avro in use has -0.0 below 0.0. Release 1.7.7, which Hadoop 3.3 brings, has them
     * equal and has no order for NaN, so its floating-point numbers are left to its comparator.
     */
    private final boolean zerosDiffer;

    /**
     * Release 1.12.1 compares signed bytes, so its strings, bytes and fixed values are left to its
     * comparator. The audit would not notice that until it met text beyond ASCII.
     */
    private final boolean bytesAreUnsigned;

    Reader(Class<?> binaryData) throws ReflectiveOperationException {
      byte[] negativeZero = {0, 0, 0, Byte.MIN_VALUE};
      zerosDiffer = precedes(binaryData, "FLOAT", negativeZero, new byte[Float.BYTES]);
      // Each value is a zig-zag length of one, and then its byte.
      byte[] low = {2, Byte.MAX_VALUE};
      byte[] high = {2, Byte.MIN_VALUE};
      bytesAreUnsigned = precedes(binaryData, "BYTES", low, high);
    }

    private static boolean precedes(Class<?> binaryData, String type, byte[] left, byte[] right)
        throws ReflectiveOperationException {
      Class<?> schemas = Introspection.load("org.apache.avro.Schema", binaryData);
      Class<?> types = Introspection.load("org.apache.avro.Schema$Type", binaryData);
      Object schema =
          schemas.getMethod("create", types).invoke(null, types.getField(type).get(null));
      Method compare =
          binaryData.getMethod(
              "compare", byte[].class, int.class, byte[].class, int.class, schemas);
      return (Integer) compare.invoke(null, left, 0, right, 0, schema) < 0;
    }

    AvroType read(Object schema) throws ReflectiveOperationException {
      String name = Introspection.constant(schema, "getType");
      switch (name) {
        case "NULL":
        case "BOOLEAN":
          return new AvroType(Kind.valueOf(name), 0, 0, true);
        case "INT":
        case "LONG":
        case "ENUM":
          return new AvroType(Kind.NUMBER, 0, 0, true);
        case "FLOAT":
        case "DOUBLE":
          return new AvroType(Kind.valueOf(name), 0, 0, zerosDiffer);
        case "STRING":
        case "BYTES":
          return new AvroType(Kind.BYTES, 0, 0, bytesAreUnsigned);
        case "FIXED":
          int size = Introspection.call(schema, "getFixedSize", Integer.class);
          return new AvroType(Kind.FIXED, 0, size, bytesAreUnsigned);
        case "RECORD":
          AvroType known = records.get(schema);
          return known != null ? known : record(schema);
        case "UNION":
          List<?> branches = Introspection.list(schema, "getTypes");
          return container(Kind.UNION, branches, branches.size() <= MOST_BRANCHES);
        case "ARRAY":
          Object element = Introspection.call(schema, "getElementType", Object.class);
          return container(Kind.ARRAY, List.of(element), true);
        case "MAP": // Avro refuses to compare maps, but skips those in ignored fields.
          Object value = Introspection.call(schema, "getValueType", Object.class);
          return container(Kind.MAP, List.of(value), false);
        default:
          throw new ReflectiveOperationException("unknown type " + name);
      }
    }

    private AvroType record(Object schema) throws ReflectiveOperationException {
      List<?> fields = Introspection.list(schema, "getFields");
      AvroType type = new AvroType(Kind.RECORD, fields.size(), 0, true);
      records.put(schema, type);
      for (int i = 0; i < fields.size(); i++) {
        Object field = fields.get(i);
        AvroType fieldType = read(Introspection.call(field, "schema", Object.class));
        type.members[i] = new Member(fieldType, Introspection.constant(field, "order"));
      }
      return type;
    }

    private AvroType container(Kind kind, List<?> schemas, boolean covered)
        throws ReflectiveOperationException {
      AvroType type = new AvroType(kind, schemas.size(), 0, covered);
      for (int i = 0; i < schemas.size(); i++) {
        type.members[i] = new Member(read(schemas.get(i)), "");
      }
      return type;
    }
  }
}
