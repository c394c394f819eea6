package io.github.vmpowersort.frameworks.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.avro.Schema;
import org.apache.avro.Schema.Field;
import org.apache.avro.Schema.Type;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.hadoop.io.AvroKeyComparator;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.mapred.AvroJob;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.Pair;
import org.apache.avro.reflect.Nullable;
import org.apache.avro.reflect.ReflectData;
import org.apache.avro.specific.SpecificData;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;

/** The oracles are the comparators of Avro's two APIs. */
class AvroKeysTest {
  private static final List<Type> PRIMITIVES =
      List.of(
          Type.NULL,
          Type.BOOLEAN,
          Type.INT,
          Type.LONG,
          Type.FLOAT,
          Type.DOUBLE,
          Type.STRING,
          Type.BYTES);

  private Samples samples = new Samples(1);
  private int names;

  @Property(tries = 200, seed = "5", shrinking = ShrinkingMode.OFF)
  void ordersAnySchema(@ForAll long seed) throws IOException {
    samples = new Samples(seed);
    Schema schema = samples.oneIn(4) ? schema(2, false) : record(3, false);
    OrderCheck check = new OrderCheck(samples.oneIn(2) ? newApi(schema) : oldApi(schema));
    for (int i = 0; i < OrderCheck.KEYS; i++) {
      Object datum = datum(schema);
      if (samples.oneIn(4)) {
        check.addWritten(inBlocks(schema, datum));
      } else {
        check.add(new AvroKey<>(datum));
      }
    }
    check.agreesWithClosedForms();
  }

  @Test
  void ordersARecordThatContainsItself() throws IOException {
    Schema list =
        SchemaBuilder.record("Link")
            .fields()
            .requiredBoolean("bit")
            .name("next")
            .orderDescending()
            .type()
            .optional()
            .type("Link")
            .endRecord();
    OrderCheck check = new OrderCheck(newApi(list));
    for (int i = 0; i < 100; i++) {
      check.add(new AvroKey<>(datum(list)));
    }
    check.agreesWithClosedForms();
  }

  @Test
  void takesNoNoticeOfTheDataModelOrTheReadersSchema() throws IOException {
    Schema schema = ReflectData.get().getSchema(Reading.class);
    JobConf job = newApi(schema);
    AvroSerialization.setDataModelClass(job, ReflectData.class);
    AvroSerialization.setKeyReaderSchema(
        job,
        SchemaBuilder.record(schema.getFullName())
            .fields()
            .name("level")
            .orderDescending()
            .type()
            .longType()
            .noDefault()
            .endRecord());
    OrderCheck check = new OrderCheck(job);
    for (int i = 0; i < 100; i++) {
      Reading reading = new Reading();
      reading.station = samples.oneIn(4) ? null : samples.text();
      reading.level = (short) samples.number();
      reading.raw = samples.bytes();
      check.add(new AvroKey<>(reading));
    }
    check.agreesWithClosedForms();
  }

  static class Reading {
    @Nullable String station;
    short level;
    byte[] raw;
  }

  @Test
  void stopsBeforeAMap() throws IOException {
    Schema schema =
        SchemaBuilder.record("Tagged")
            .fields()
            .requiredLong("id")
            .name("tags")
            .type()
            .map()
            .values()
            .intType()
            .noDefault()
            .endRecord();
    OrderCheck check = new OrderCheck(newApi(schema));
    for (int i = 0; i < OrderCheck.KEYS; i++) {
      check.add(new AvroKey<>(datum(schema)));
    }
    check.agrees();
    assertThat(KeyOrders.of(newApi(schema.getField("tags").schema())).kind())
        .isEqualTo(KeyOrder.Kind.COMPARATOR);
  }

  @Test
  void makesOneWordOfOneNumber() {
    assertThat(KeyOrders.of(oldApi(Schema.create(Type.LONG))).normalizer())
        .isInstanceOf(KeyWord.class);
  }

  @Test
  void fallsBackWithAReasonIfThereIsNoSchema() {
    KeyOrder order = KeyOrders.of(new JobConf(false), AvroKey.class, new AvroKeyComparator<>());
    assertThat(order.kind()).isEqualTo(KeyOrder.Kind.COMPARATOR);
    assertThat(order.reason()).contains("could not be read", "mSchema");
  }

  private JobConf newApi(Schema schema) {
    JobConf job = new JobConf(false);
    job.setMapOutputKeyClass(AvroKey.class);
    job.setOutputKeyComparatorClass(AvroKeyComparator.class);
    AvroSerialization.setKeyWriterSchema(job, schema);
    AvroSerialization.setDataModelClass(
        job, samples.pick(List.of(GenericData.class, SpecificData.class)));
    AvroSerialization.addToConfiguration(job);
    return job;
  }

  private static JobConf oldApi(Schema schema) {
    JobConf job = new JobConf(false);
    AvroJob.setMapOutputSchema(job, Pair.getPairSchema(schema, Schema.create(Type.NULL)));
    AvroJob.setDataModelClass(job, GenericData.class);
    return job;
  }

  /** Arrays and maps then have negative counts, each followed by a size. */
  private static byte[] inBlocks(Schema schema, Object datum) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder encoder =
        new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema).write(datum, encoder);
    encoder.flush();
    return bytes.toByteArray();
  }

  /** Only what is ignored may hold a map. */
  private Schema schema(int depth, boolean ignored) {
    return switch (samples.below(depth > 0 ? 12 : 7)) {
      case 0 -> Schema.createEnum("E" + names++, null, null, List.of("z", "a", "m"));
      case 1 -> Schema.createFixed("F" + names++, null, null, samples.below(4));
      case 7 -> record(depth, ignored);
      case 8 -> Schema.createArray(schema(depth - 1, ignored));
      case 9 -> ignored ? Schema.createMap(schema(depth - 1, true)) : record(depth, false);
      case 10, 11 -> union(depth, ignored);
      default -> Schema.create(samples.pick(PRIMITIVES));
    };
  }

  private Schema record(int depth, boolean ignored) {
    List<Field> fields = new ArrayList<>();
    for (int left = 1 + samples.below(4); left > 0; left--) {
      Field.Order order = samples.pick(List.of(Field.Order.values()));
      Schema type = schema(depth - 1, ignored || order == Field.Order.IGNORE);
      fields.add(new Field("f" + left, type, null, null, order));
    }
    return Schema.createRecord("R" + names++, null, null, false, fields);
  }

  private Schema union(int depth, boolean ignored) {
    List<Schema> branches = new ArrayList<>();
    for (int left = 3; left > 0; left--) {
      Schema branch = samples.oneIn(3) ? Schema.create(Type.NULL) : schema(depth - 1, ignored);
      if (!branch.isUnion() && branches.stream().noneMatch(b -> b.getType() == branch.getType())) {
        branches.add(branch);
      }
    }
    return branches.isEmpty() ? Schema.create(Type.INT) : Schema.createUnion(branches);
  }

  private Object datum(Schema schema) {
    return switch (schema.getType()) {
      case NULL -> null;
      case BOOLEAN -> samples.oneIn(2);
      case INT -> (int) samples.number();
      case LONG -> samples.number();
      case FLOAT -> (float) samples.real();
      case DOUBLE -> samples.real();
      case STRING -> samples.text();
      case BYTES -> ByteBuffer.wrap(samples.bytes());
      case ENUM -> new GenericData.EnumSymbol(schema, samples.pick(schema.getEnumSymbols()));
      case FIXED ->
          new GenericData.Fixed(schema, Arrays.copyOf(samples.bytes(), schema.getFixedSize()));
      case UNION -> datum(samples.pick(schema.getTypes()));
      case ARRAY ->
          Stream.generate(() -> datum(schema.getElementType())).limit(samples.below(4)).toList();
      case MAP -> {
        Object value = datum(schema.getValueType());
        yield value == null ? Map.of() : Map.of("one", value, "other", value);
      }
      case RECORD -> {
        GenericData.Record record = new GenericData.Record(schema);
        schema.getFields().forEach(field -> record.put(field.pos(), datum(field.schema())));
        yield record;
      }
    };
  }
}
