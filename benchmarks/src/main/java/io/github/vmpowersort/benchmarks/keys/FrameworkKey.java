package io.github.vmpowersort.benchmarks.keys;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.hadoop.io.AvroKeyComparator;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.util.Utf8;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hive.ql.io.HiveKey;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.orc.OrcConf;
import org.apache.orc.TypeDescription;
import org.apache.orc.mapred.OrcKey;
import org.apache.orc.mapred.OrcStruct;
import org.apache.pig.backend.hadoop.executionengine.mapReduceLayer.JobControlCompiler;
import org.apache.pig.backend.hadoop.executionengine.mapReduceLayer.PigTupleSortComparator;
import org.apache.pig.data.Tuple;
import org.apache.pig.data.TupleFactory;
import org.apache.pig.impl.io.NullableText;
import org.apache.pig.impl.io.NullableTuple;
import org.apache.pig.impl.util.ObjectSerializer;

/** A framework's real key class and comparator, on the readings of a {@link SensorLog}. */
public enum FrameworkKey {
  AVRO,
  HIVE,
  HBASE,
  ORC,
  PIG_GROUP,
  PIG_ORDER;

  /** A reused key, and how to give it the content of the reading at a position. */
  public record Source(Object key, IntConsumer loader) {}

  private static final String AVRO_SCHEMA =
      """
      {"type": "record", "name": "Reading", "fields": [
        {"name": "station", "type": "string"},
        {"name": "level", "type": ["null", "double"], "order": "descending"},
        {"name": "time", "type": "long"}]}
      """;
  private static final String ORC_SCHEMA = "struct<station:string,level:double,time:bigint>";
  private static final int LONGEST_ROW = 64;

  /** Sets the key's class and its order, as the framework does. */
  public void configure(JobConf job) {
    job.setMapOutputKeyClass(
        switch (this) {
          case AVRO -> AvroKey.class;
          case HIVE -> HiveKey.class;
          case HBASE -> ImmutableBytesWritable.class;
          case ORC -> OrcKey.class;
          case PIG_GROUP -> NullableText.class;
          case PIG_ORDER -> NullableTuple.class;
        });
    switch (this) {
      case AVRO -> {
        job.setOutputKeyComparatorClass(AvroKeyComparator.class);
        AvroSerialization.setKeyWriterSchema(job, new Schema.Parser().parse(AVRO_SCHEMA));
        AvroSerialization.setDataModelClass(job, GenericData.class);
        AvroSerialization.addToConfiguration(job);
      }
      case ORC -> OrcConf.MAPRED_SHUFFLE_KEY_SCHEMA.setString(job, ORC_SCHEMA);
      case PIG_GROUP ->
          job.setOutputKeyComparatorClass(JobControlCompiler.PigCharArrayWritableComparator.class);
      case PIG_ORDER -> {
        job.setOutputKeyComparatorClass(PigTupleSortComparator.class);
        job.set("pig.sortOrder", pigDirections(false, true, true));
      }
      default -> {}
    }
  }

  public Source over(SensorLog log) {
    return switch (this) {
      case AVRO -> avro(log);
      case HIVE -> hive(log);
      case HBASE -> hbase(log);
      case ORC -> orc(log);
      case PIG_GROUP -> {
        NullableText key = new NullableText();
        yield new Source(key, position -> key.getText().set(log.encodedName(position)));
      }
      case PIG_ORDER -> pigOrder(log);
    };
  }

  private static Source avro(SensorLog log) {
    GenericData.Record record = new GenericData.Record(new Schema.Parser().parse(AVRO_SCHEMA));
    return new Source(
        new AvroKey<>(record),
        position -> {
          record.put(0, new Utf8(log.encodedName(position)));
          record.put(1, log.hasLevel(position) ? (Object) log.level(position) : null);
          record.put(2, log.time(position));
        });
  }

  /** Hive's sortable layout of a string and a falling number: each has a mark for not null. */
  private static Source hive(SensorLog log) {
    HiveKey key = new HiveKey();
    ByteBuffer row = ByteBuffer.allocate(LONGEST_ROW);
    return new Source(
        key,
        position -> {
          row.clear().put((byte) 1).put(log.encodedName(position)).put((byte) 0);
          row.put((byte) ~1).putLong(log.time(position) ^ Long.MAX_VALUE);
          key.set(row.array(), 0, row.position());
        });
  }

  private static Source hbase(SensorLog log) {
    ImmutableBytesWritable key = new ImmutableBytesWritable();
    ByteBuffer row = ByteBuffer.allocate(LONGEST_ROW);
    return new Source(
        key,
        position -> {
          row.clear().put(log.encodedName(position)).put((byte) 0);
          row.putLong(Long.MAX_VALUE - log.time(position));
          key.set(row.array(), 0, row.position());
        });
  }

  private static Source orc(SensorLog log) {
    OrcStruct row = new OrcStruct(TypeDescription.fromString(ORC_SCHEMA));
    Text station = new Text();
    DoubleWritable level = new DoubleWritable();
    LongWritable time = new LongWritable();
    row.setAllFields(station, level, time);
    return new Source(
        new OrcKey(row),
        position -> {
          station.set(log.encodedName(position));
          level.set(log.level(position));
          time.set(log.time(position));
          row.setFieldValue(1, log.hasLevel(position) ? level : null);
        });
  }

  private static Source pigOrder(SensorLog log) {
    Tuple tuple = TupleFactory.getInstance().newTuple(3);
    List<Object> fields = tuple.getAll();
    return new Source(
        new NullableTuple(tuple),
        position -> {
          fields.set(0, log.hasLevel(position) ? (Object) log.level(position) : null);
          fields.set(1, log.name(position));
          fields.set(2, log.time(position));
        });
  }

  private static String pigDirections(boolean... ascending) {
    try {
      return ObjectSerializer.serialize(ascending);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
