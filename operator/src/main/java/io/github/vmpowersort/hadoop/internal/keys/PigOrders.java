package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import org.apache.hadoop.io.RawComparator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the order of Pig's keys. Each is a byte that tells whether it is null, the value if it is
 * not, and an index byte that tells which input it came from. In a skewed join on Tez, a byte for
 * its type stands in front of all that.
 */
final class PigOrders {
  static final String PACKAGE = "org.apache.pig.backend.hadoop.executionengine.mapReduceLayer.";

  private static final String TUPLE_COMPARATOR =
      "org.apache.pig.data.BinInterSedes$BinInterSedesTupleRawComparator";

  private PigOrders() {}

  static @Nullable KeyOrder orderOf(RawComparator<?> comparator)
      throws ReflectiveOperationException {
    String name = comparator.getClass().getName().substring(PACKAGE.length());
    if (comparesBytes(name, comparator.getClass())) {
      return LockedComparator.auditing(KeyBytes.WHOLE, comparator, "Pig's key, by its bytes");
    }
    boolean skewed = name.startsWith("PigWritableComparators$");
    int offset = skewed ? 1 : 0;
    switch (skewed ? name.substring(name.indexOf('$') + 1).replace("Partition", "") : name) {
      case "PigBooleanRawComparator":
        return typed(PigValueForm.of(PigValueForm.Type.BOOLEAN, offset, comparator), comparator);
      case "PigIntRawComparator":
        return typed(PigValueForm.of(PigValueForm.Type.INT, offset, comparator), comparator);
      case "PigLongRawComparator":
      case "PigDateTimeRawComparator": // It compares the milliseconds, which come first.
        return typed(PigValueForm.of(PigValueForm.Type.LONG, offset, comparator), comparator);
      case "PigFloatRawComparator":
        return typed(PigValueForm.of(PigValueForm.Type.FLOAT, offset, comparator), comparator);
      case "PigDoubleRawComparator":
        return repaired(
            PigValueForm.of(PigValueForm.Type.DOUBLE, offset, comparator),
            comparator,
            (left, leftFrom, leftLength, right, rightFrom, rightLength) ->
                PigValueForm.isNaN(left, leftFrom + offset)
                    || PigValueForm.isNaN(right, rightFrom + offset));
      case "PigTextRawComparator":
        return typed(PigValueForm.of(PigValueForm.Type.TEXT, offset, comparator), comparator);
      case "PigBytesRawComparator":
        // It reads one byte past a skewed key, and a whole field past a tuple that it takes for
        // that of a secondary sort. No form of the key alone can tell what it will find there.
        return skewed || isSecondary(Introspection.field(comparator, "mWrappedComp", Object.class))
            ? null
            : typed(PigValueForm.of(PigValueForm.Type.UNTYPED, 0, comparator), comparator);
      case "PigTupleSortComparator":
        PigTuples tuples = tuplesOf(comparator);
        return tuples == null ? null : typed(tuples.asSortKeys(offset), comparator);
      case "PigSecondaryKeyComparator":
        PigTuples pairs = tuplesOf(comparator);
        return pairs == null
            ? null
            : repaired(pairs.asSecondaryKeys(), comparator, PigTuples::differOnMultiQuery);
      default:
        return null;
    }
  }

  /** Those for groups and joins on MapReduce, and for groups and DISTINCT on Tez. */
  private static boolean comparesBytes(String name, Class<?> type) {
    if (name.startsWith("JobControlCompiler$")) {
      return type.getSuperclass()
          .getName()
          .equals(PACKAGE + "JobControlCompiler$PigWritableComparator");
    }
    String plain = name.replace("Partition", "");
    return name.startsWith("PigWritableComparators$")
        && (plain.endsWith("RawBytesComparator") || plain.endsWith("SortBytesComparator"));
  }

  /** Null if the job has a tuple factory with a comparator of its own. */
  private static @Nullable PigTuples tuplesOf(RawComparator<?> comparator)
      throws ReflectiveOperationException {
    Object inner = Introspection.field(comparator, "mComparator", Object.class);
    if (!inner.getClass().getName().equals(TUPLE_COMPARATOR)) {
      return null;
    }
    return new PigTuples(
        Introspection.field(inner, "mAsc", boolean[].class),
        isSecondary(inner) ? Introspection.field(inner, "mSecondaryAsc", boolean[].class) : null);
  }

  private static boolean isSecondary(Object tupleComparator) throws ReflectiveOperationException {
    return Introspection.field(tupleComparator, "mIsSecondarySort", Boolean.class);
  }

  private static KeyOrder typed(KeyNormalizer form, RawComparator<?> comparator) {
    return LockedComparator.auditing(form, comparator, "Pig's key, by its types");
  }

  private static KeyOrder repaired(
      KeyNormalizer form, RawComparator<?> comparator, RepairedComparator.Flaw flaw) {
    return KeyOrder.exact(
            form, new RepairedComparator(new LockedComparator(comparator), form, flaw))
        .threadSafe()
        .because("Pig's key, by its types");
  }
}
