package io.github.vmpowersort.frameworks.keys;

import static org.apache.pig.data.DataType.BAG;
import static org.apache.pig.data.DataType.BIGDECIMAL;
import static org.apache.pig.data.DataType.BIGINTEGER;
import static org.apache.pig.data.DataType.BOOLEAN;
import static org.apache.pig.data.DataType.BYTE;
import static org.apache.pig.data.DataType.BYTEARRAY;
import static org.apache.pig.data.DataType.CHARARRAY;
import static org.apache.pig.data.DataType.DATETIME;
import static org.apache.pig.data.DataType.DOUBLE;
import static org.apache.pig.data.DataType.FLOAT;
import static org.apache.pig.data.DataType.INTEGER;
import static org.apache.pig.data.DataType.LONG;
import static org.apache.pig.data.DataType.MAP;
import static org.apache.pig.data.DataType.TUPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.pig.backend.hadoop.DateTimeWritable;
import org.apache.pig.backend.hadoop.HDataType;
import org.apache.pig.backend.hadoop.executionengine.mapReduceLayer.JobControlCompiler;
import org.apache.pig.data.BagFactory;
import org.apache.pig.data.DataByteArray;
import org.apache.pig.data.Tuple;
import org.apache.pig.data.TupleFactory;
import org.apache.pig.impl.io.NullableBytesWritable;
import org.apache.pig.impl.io.NullableDoubleWritable;
import org.apache.pig.impl.io.NullablePartitionWritable;
import org.apache.pig.impl.io.NullableTuple;
import org.apache.pig.impl.io.PigNullableWritable;
import org.apache.pig.impl.util.ObjectSerializer;
import org.apache.pig.impl.util.UDFContext;
import org.joda.time.DateTime;
import org.joda.time.DateTimeZone;
import org.junit.jupiter.api.Test;

/** The oracles are the comparators that Pig chooses, on MapReduce and on Tez. */
class PigKeysTest {
  /** A type of key, and the words for it in the names of Pig's comparators. */
  private record KeyType(byte code, String inTypedName, String inBytewiseName) {}

  private static final List<KeyType> SINGLE_VALUES =
      List.of(
          new KeyType(BOOLEAN, "BooleanRaw", "Boolean"),
          new KeyType(INTEGER, "IntRaw", "Int"),
          new KeyType(LONG, "LongRaw", "Long"),
          new KeyType(FLOAT, "FloatRaw", "Float"),
          new KeyType(DOUBLE, "DoubleRaw", "Double"),
          new KeyType(DATETIME, "DateTimeRaw", "DateTime"),
          new KeyType(CHARARRAY, "TextRaw", "CharArray"),
          new KeyType(BYTEARRAY, "BytesRaw", "DBA"));
  private static final List<KeyType> OTHERS =
      List.of(
          new KeyType(BIGINTEGER, "BigIntegerRaw", "BigInteger"),
          new KeyType(BIGDECIMAL, "BigDecimalRaw", "BigDecimal"),
          new KeyType(TUPLE, "TupleSort", "Tuple"));
  private static final List<Byte> COVERED =
      List.of(BOOLEAN, BYTE, INTEGER, LONG, FLOAT, DOUBLE, DATETIME, CHARARRAY, BYTEARRAY, TUPLE);
  private static final List<Byte> UNCOVERED = List.of(BIGINTEGER, BIGDECIMAL, BAG, MAP);
  private static final String ON_TEZ = "PigWritableComparators$Pig";
  private static final int MULTI_QUERY = 0x80;

  private Samples samples = new Samples(1);
  private boolean onlyCovered = true;

  static {
    // Pig does this when it submits a job, and cannot write a datetime without it.
    UDFContext.getUDFContext().addJobConf(new JobConf(false));
    DateTimeWritable.setupAvailableZoneIds();
  }

  @Test
  void groupsAndJoinsByBytes() throws IOException {
    for (KeyType type : Stream.concat(SINGLE_VALUES.stream(), OTHERS.stream()).toList()) {
      for (String comparator :
          List.of(
              "JobControlCompiler$Pig" + type.inBytewiseName + "WritableComparator",
              ON_TEZ + type.inTypedName + "BytesComparator",
              ON_TEZ + type.inTypedName + "BytesPartitionComparator")) {
        JobConf job = jobWith(comparator, keyOf(type).getClass());
        assertThat(KeyOrders.of(job).normalizer()).isSameAs(KeyBytes.WHOLE);
        checkOf(job, () -> keyOf(type)).agreesWithClosedForms();
      }
    }
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void ordersByOneValue(@ForAll long seed) throws IOException {
    samples = new Samples(seed);
    KeyType type = samples.pick(SINGLE_VALUES);
    boolean skewed = type.code != BYTEARRAY && samples.oneIn(3);
    JobConf job =
        skewed
            ? jobWith(
                ON_TEZ + type.inTypedName + "PartitionComparator", NullablePartitionWritable.class)
            : jobWith("Pig" + type.inTypedName + "Comparator", keyOf(type).getClass());
    setDirections(job, "pig.sortOrder", 1);
    checkOf(job, () -> skewed ? new NullablePartitionWritable(keyOf(type)) : keyOf(type))
        .agreesWithClosedForms();
  }

  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void ordersByTuples(@ForAll long seed) throws IOException {
    samples = new Samples(seed);
    onlyCovered = !samples.oneIn(3);
    int size = 1 + samples.below(4);
    Supplier<Object> tuples = tuplesOf(size, 2);
    boolean skewed = samples.oneIn(4);
    JobConf job =
        skewed
            ? jobWith(ON_TEZ + "TupleSortPartitionComparator", NullablePartitionWritable.class)
            : jobWith("PigTupleSortComparator", NullableTuple.class);
    setDirections(job, "pig.sortOrder", size);
    Supplier<PigNullableWritable> keys = () -> indexed(new NullableTuple((Tuple) tuples.get()), 0);
    finish(checkOf(job, () -> skewed ? new NullablePartitionWritable(keys.get()) : keys.get()));
  }

  @Property(tries = 300, seed = "6", shrinking = ShrinkingMode.OFF)
  void ordersSecondarySorts(@ForAll long seed) throws IOException {
    samples = new Samples(seed);
    onlyCovered = !samples.oneIn(3);
    JobConf job = jobWith("PigSecondaryKeyComparator", NullableTuple.class);
    setDirections(job, "pig.sortOrder", 3);
    setDirections(job, "pig.secondarySortOrder", 3);
    Supplier<Object> main = column(2);
    Supplier<Object> secondary = samples.oneIn(2) ? column(2) : tuplesOf(3, 1);
    int flag = samples.oneIn(3) ? MULTI_QUERY : 0;
    finish(
        checkOf(job, () -> indexed(new NullableTuple(tuple(main.get(), secondary.get())), flag)));
  }

  @Test
  void ordersWideTuples() throws IOException {
    List<Integer> sizes = List.of(0, 9, 10, 128, 252, 253, 254, 255, 40_000, 70_000);
    Supplier<PigNullableWritable> keys =
        () -> new NullableTuple(tuple(Collections.nCopies(samples.pick(sizes), 1).toArray()));
    checkOf(jobWith("PigTupleSortComparator", NullableTuple.class), keys).agreesWithClosedForms();
  }

  @Test
  void passesTheAuditWherePigContradictsItself() throws IOException {
    JobConf doubles = jobWith("PigDoubleRawComparator", NullableDoubleWritable.class);
    checkOf(doubles, () -> indexed(new NullableDoubleWritable(samples.real()), 0)).passesTheAudit();
    JobConf pairs = jobWith("PigSecondaryKeyComparator", NullableTuple.class);
    Supplier<PigNullableWritable> mixed =
        () ->
            indexed(new NullableTuple(tuple(samples.number(), 1)), MULTI_QUERY * samples.below(2));
    checkOf(pairs, mixed).passesTheAudit();
  }

  @Test
  void leavesTheRestToPig() {
    for (String comparator :
        List.of(
            "PigBigDecimalRawComparator",
            ON_TEZ + "BytesRawPartitionComparator",
            "JobControlCompiler$PigGroupingIntWritableComparator")) {
      assertThat(KeyOrders.of(jobWith(comparator, NullableTuple.class)).kind())
          .isEqualTo(KeyOrder.Kind.COMPARATOR);
    }
  }

  private static JobConf jobWith(String comparator, Class<?> keyClass) {
    JobConf job = new JobConf(false);
    job.setMapOutputKeyClass(keyClass);
    job.set(
        MRJobConfig.KEY_COMPARATOR, JobControlCompiler.class.getPackageName() + "." + comparator);
    return job;
  }

  /** One for each field, one for all, or none. */
  private void setDirections(JobConf job, String setting, int fields) throws IOException {
    boolean[] ascending = new boolean[samples.oneIn(3) ? 1 : fields];
    for (int i = 0; i < ascending.length; i++) {
      ascending[i] = samples.oneIn(2);
    }
    if (!samples.oneIn(6)) {
      job.set(setting, ObjectSerializer.serialize(ascending));
    }
  }

  private static OrderCheck checkOf(JobConf job, Supplier<PigNullableWritable> keys)
      throws IOException {
    OrderCheck check = new OrderCheck(job);
    for (int i = 0; i < OrderCheck.KEYS; i++) {
      check.add(keys.get());
    }
    return check;
  }

  private void finish(OrderCheck check) {
    if (onlyCovered) {
      check.agreesWithClosedForms();
    } else {
      check.agrees();
    }
  }

  private PigNullableWritable keyOf(KeyType type) {
    if (type.code == BYTEARRAY && samples.oneIn(2)) { // What a loader gives for it can be anything.
      return indexed(new NullableBytesWritable(column(1).get()), 0);
    }
    Object value = value(type.code, 1);
    try {
      return indexed(
          HDataType.getWritableComparableTypes(value.equals(Double.NaN) ? 2.0 : value, type.code),
          0);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private PigNullableWritable indexed(PigNullableWritable key, int flag) {
    key.setNull(samples.oneIn(8));
    key.setIndex((byte) (flag | samples.below(3)));
    return key;
  }

  /** Tuples of that size, but for a few shorter ones. */
  private Supplier<Object> tuplesOf(int size, int depth) {
    List<Supplier<Object>> columns = Stream.generate(() -> column(depth - 1)).limit(size).toList();
    return () ->
        tuple(
            columns.stream()
                .limit(samples.oneIn(8) ? size - 1 : size)
                .map(Supplier::get)
                .toArray());
  }

  /** Mostly values of one type, with some nulls and some of other types. */
  private Supplier<Object> column(int depth) {
    byte type = type();
    Supplier<Object> usual =
        type == TUPLE && depth > 0 ? tuplesOf(3, depth) : () -> value(type, depth);
    return () -> samples.oneIn(5) ? null : samples.oneIn(6) ? value(type(), depth) : usual.get();
  }

  private byte type() {
    return samples.pick(onlyCovered || samples.oneIn(2) ? COVERED : UNCOVERED);
  }

  private Object value(byte type, int depth) {
    long number = samples.number();
    return switch (type) {
      case BOOLEAN -> number > 0;
      case BYTE -> (byte) number;
      case INTEGER -> (int) number;
      case LONG -> number;
      case FLOAT -> (float) samples.real();
      case DOUBLE -> samples.real();
      case DATETIME ->
          new DateTime(number % (1L << 45), DateTimeZone.forOffsetHours(samples.below(2)));
      case CHARARRAY -> samples.text();
      case BYTEARRAY -> new DataByteArray(samples.bytes());
      case BIGINTEGER -> BigInteger.valueOf(number);
      case BIGDECIMAL -> BigDecimal.valueOf(number, 2);
      case BAG -> BagFactory.getInstance().newDefaultBag(new ArrayList<>(List.of(tuple(number))));
      case MAP -> Map.of("n", number);
      default -> depth > 0 ? tuplesOf(2, depth).get() : tuple(number);
    };
  }

  private static Tuple tuple(Object... fields) {
    Tuple tuple = TupleFactory.getInstance().newTuple();
    Collections.addAll(tuple.getAll(), fields);
    return tuple;
  }
}
