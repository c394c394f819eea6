package io.github.vmpowersort.hadoop.internal.keys;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.WritableComparator;

/** What the layout and the order of ORC's Writables depend on in a schema. */
final class OrcType {
  /** ORC's categories, without those that are laid out as another is. */
  enum Kind {
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    STRING,
    BINARY,
    DATE,
    TIMESTAMP,
    DECIMAL,
    STRUCT,
    LIST,
    MAP,
    UNION,
    /** A category that a later release may add. */
    UNKNOWN
  }

  final Kind kind;
  final OrcType[] children;

  private OrcType(Object description) throws ReflectiveOperationException {
    kind = kindOf(Introspection.constant(description, "getCategory"));
    List<?> parts =
        kind == Kind.STRUCT || kind == Kind.LIST || kind == Kind.MAP || kind == Kind.UNION
            ? Introspection.list(description, "getChildren")
            : List.of();
    children = new OrcType[parts.size()];
    for (int i = 0; i < children.length; i++) {
      children[i] = new OrcType(parts.get(i));
    }
  }

  /** The type as which the comparator of {@code OrcKey} reads keys. */
  static OrcType ofKeys(WritableComparator comparator) throws ReflectiveOperationException {
    Class<?> key = comparator.getKeyClass();
    Class<?> settings = Introspection.load("org.apache.orc.OrcConf", key);
    Object setting = settings.getField("MAPRED_SHUFFLE_KEY_SCHEMA").get(null);
    Object schema =
        settings.getMethod("getString", Configuration.class).invoke(setting, comparator.getConf());
    return new OrcType(
        Introspection.load("org.apache.orc.TypeDescription", key)
            .getMethod("fromString", String.class)
            .invoke(null, schema));
  }

  private static Kind kindOf(String category) {
    switch (category) {
      case "BOOLEAN":
        return Kind.BYTE;
      case "CHAR":
      case "VARCHAR":
        return Kind.STRING;
      case "TIMESTAMP_INSTANT":
        return Kind.TIMESTAMP;
      default:
        for (Kind kind : Kind.values()) {
          if (kind.name().equals(category)) {
            return kind;
          }
        }
        return Kind.UNKNOWN;
    }
  }
}
