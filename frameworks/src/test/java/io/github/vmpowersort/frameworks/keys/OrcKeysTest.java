package io.github.vmpowersort.frameworks.keys;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.serde2.io.DateWritable;
import org.apache.hadoop.hive.serde2.io.HiveDecimalWritable;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.mapred.JobConf;
import org.apache.orc.OrcConf;
import org.apache.orc.TypeDescription;
import org.apache.orc.mapred.OrcKey;
import org.apache.orc.mapred.OrcList;
import org.apache.orc.mapred.OrcMap;
import org.apache.orc.mapred.OrcStruct;
import org.apache.orc.mapred.OrcTimestamp;
import org.apache.orc.mapred.OrcUnion;
import org.junit.jupiter.api.Test;

/** The oracle is {@code OrcKey.compareTo}, on keys that Hadoop reads back. */
class OrcKeysTest {
  private static final List<String> PRIMITIVES =
      List.of(
          "boolean",
          "tinyint",
          "smallint",
          "int",
          "bigint",
          "float",
          "double",
          "string",
          "char(3)",
          "varchar(9)",
          "binary",
          "date",
          "timestamp",
          "timestamp with local time zone",
          "decimal(18,4)");

  private Samples samples = new Samples(1);

  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void ordersAnySchema(@ForAll long seed) throws IOException {
    samples = new Samples(seed);
    TypeDescription schema = TypeDescription.fromString(samples.oneIn(4) ? type(2) : struct(3));
    OrderCheck check = checkOf(schema);
    for (int i = 0; i < OrderCheck.KEYS; i++) {
      check.add(new OrcKey(value(schema)));
    }
    check.agreesWithClosedForms();
  }

  @Test
  void stopsWithinDecimalsOfManyFigures() throws IOException {
    TypeDescription schema = TypeDescription.fromString("struct<price:decimal(38,19),id:int>");
    OrderCheck check = checkOf(schema);
    for (int i = 0; i < 200; i++) {
      BigDecimal number =
          BigDecimal.valueOf(samples.number(), samples.pick(List.of(-3, 0, 1, 18, 19, 30)))
              .add(BigDecimal.valueOf(samples.below(3) - 1));
      OrcStruct key = new OrcStruct(schema);
      key.setAllFields(decimal(number), new IntWritable(samples.below(2)));
      check.add(new OrcKey(key));
    }
    check.agrees();
  }

  private static OrderCheck checkOf(TypeDescription schema) {
    JobConf job = new JobConf(false);
    job.setMapOutputKeyClass(OrcKey.class);
    OrcConf.MAPRED_SHUFFLE_KEY_SCHEMA.setString(job, schema.toString());
    return new OrderCheck(job);
  }

  private String type(int depth) {
    return switch (samples.below(depth > 0 ? 10 : 1)) {
      case 1 -> struct(depth);
      case 2 -> "array<" + type(depth - 1) + ">";
      case 3 -> "map<" + type(0) + "," + type(depth - 1) + ">";
      case 4 -> "uniontype<" + type(depth - 1) + "," + type(depth - 1) + ",int>";
      default -> samples.pick(PRIMITIVES);
    };
  }

  private String struct(int depth) {
    return IntStream.rangeClosed(0, samples.below(4))
        .mapToObj(i -> "f" + i + ":" + type(depth - 1))
        .collect(Collectors.joining(",", "struct<", ">"));
  }

  private WritableComparable<?> valueOrNull(TypeDescription type) {
    return samples.oneIn(4) ? null : value(type);
  }

  private WritableComparable<?> value(TypeDescription type) {
    long number = samples.number();
    return switch (type.getCategory()) {
      case BOOLEAN -> new BooleanWritable(number > 0);
      case BYTE -> new ByteWritable((byte) number);
      case SHORT -> new ShortWritable((short) number);
      case INT -> new IntWritable((int) number);
      case LONG -> new LongWritable(number);
      case FLOAT -> new FloatWritable((float) samples.real());
      case DOUBLE -> new DoubleWritable(samples.real());
      case STRING, CHAR, VARCHAR -> new Text(samples.text());
      case BINARY -> new BytesWritable(samples.bytes());
      case DATE -> new DateWritable((int) (number % 1_000_000));
      case DECIMAL -> decimal(BigDecimal.valueOf(number % (1L << 59), samples.below(5)));
      case TIMESTAMP, TIMESTAMP_INSTANT -> {
        OrcTimestamp time = new OrcTimestamp(number % (1L << 45));
        time.setNanos(samples.pick(List.of(0, 1, 1_000_000, 999_999_999)));
        yield time;
      }
      default -> compound(type);
    };
  }

  private WritableComparable<?> compound(TypeDescription type) {
    List<TypeDescription> children = type.getChildren();
    switch (type.getCategory()) {
      case LIST:
        OrcList<WritableComparable<?>> list = new OrcList<>(type);
        for (int left = samples.below(4); left > 0; left--) {
          list.add(valueOrNull(children.get(0)));
        }
        return list;
      case MAP:
        OrcMap<WritableComparable<?>, WritableComparable<?>> map = new OrcMap<>(type);
        for (int left = samples.below(3); left > 0; left--) {
          map.put(value(children.get(0)), valueOrNull(children.get(1)));
        }
        return map;
      case UNION: // ORC fails on a null beside a value of the same tag, so nulls get their own.
        OrcUnion union = new OrcUnion(type);
        int tag = samples.below(3);
        union.set(tag, tag == 2 ? null : value(children.get(tag)));
        return union;
      default:
        OrcStruct struct = new OrcStruct(type);
        for (int i = 0; i < children.size(); i++) {
          struct.setFieldValue(i, valueOrNull(children.get(i)));
        }
        return struct;
    }
  }

  private static HiveDecimalWritable decimal(BigDecimal number) {
    return new HiveDecimalWritable(HiveDecimal.create(number));
  }
}
