package io.github.vmpowersort.integration.workload;

import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.hadoop.io.AvroKeyComparator;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.serializer.JavaSerialization;
import org.apache.hadoop.io.serializer.JavaSerializationComparator;
import org.apache.hadoop.io.serializer.WritableSerialization;
import org.apache.hadoop.mapred.JobConf;

/** A key class with its comparator, and a source of keys that favours the awkward ones. */
public enum KeyKind {
  TEXT(Text.class, random -> new Text(AwkwardValues.bytes(random))),
  BYTES(BytesWritable.class, random -> new BytesWritable(AwkwardValues.bytes(random))),
  INT(IntWritable.class, random -> new IntWritable((int) AwkwardValues.integer(random))),
  LONG(LongWritable.class, random -> new LongWritable(AwkwardValues.integer(random))),
  VARIABLE_INT(VIntWritable.class, random -> new VIntWritable((int) AwkwardValues.integer(random))),
  VARIABLE_LONG(VLongWritable.class, random -> new VLongWritable(AwkwardValues.integer(random))),
  SHORT(ShortWritable.class, random -> new ShortWritable((short) AwkwardValues.integer(random))),
  BYTE(ByteWritable.class, random -> new ByteWritable((byte) AwkwardValues.integer(random))),
  BOOLEAN(BooleanWritable.class, random -> new BooleanWritable(random.nextBoolean())),
  FLOAT(FloatWritable.class, random -> new FloatWritable((float) AwkwardValues.real(random))),
  DOUBLE(DoubleWritable.class, random -> new DoubleWritable(AwkwardValues.real(random))),
  NULL(NullWritable.class, random -> NullWritable.get()),
  DECREASING_LONG(
      LongWritable.class,
      LONG::next,
      job -> job.setOutputKeyComparatorClass(LongWritable.DecreasingComparator.class)),
  TEXT_SUBCLASS(
      Subclasses.ShortestFirstText.class,
      random -> new Subclasses.ShortestFirstText(AwkwardValues.bytes(random))),
  INT_SUBCLASS(
      Subclasses.UnsignedInt.class,
      random -> new Subclasses.UnsignedInt((int) AwkwardValues.integer(random))),
  TEXT_COMPARATOR_SUBCLASS(
      Text.class,
      TEXT::next,
      job -> job.setOutputKeyComparatorClass(Subclasses.ReversedTextComparator.class)),
  LONG_COMPARATOR_SUBCLASS(
      LongWritable.class,
      LONG::next,
      job -> job.setOutputKeyComparatorClass(Subclasses.LowBitsFirstComparator.class)),
  KEY_FIELDS(Text.class, KeyKind::fields, KeyKind::useKeyFields),
  JAVA_SERIALIZATION(Long.class, AwkwardValues::integer, KeyKind::useJavaSerialization),
  AVRO(AvroKey.class, random -> new AvroKey<>(AwkwardValues.integer(random)), KeyKind::useAvro);

  private final Class<?> type;
  private final Function<Random, Object> source;
  private final Consumer<JobConf> settings;

  KeyKind(Class<?> type, Function<Random, Object> source) {
    this(type, source, job -> {});
  }

  KeyKind(Class<?> type, Function<Random, Object> source, Consumer<JobConf> settings) {
    this.type = type;
    this.source = source;
    this.settings = settings;
  }

  public void configure(JobConf job) {
    job.setMapOutputKeyClass(type);
    settings.accept(job);
  }

  public Object next(Random random) {
    return source.apply(random);
  }

  private static Text fields(Random random) {
    return new Text((char) ('a' + random.nextInt(26)) + "\t" + (random.nextInt(2000) - 1000));
  }

  private static void useKeyFields(JobConf job) {
    job.setKeyFieldComparatorOptions("-k2,2nr -k1,1");
  }

  private static void useJavaSerialization(JobConf job) {
    job.setStrings(
        "io.serializations",
        WritableSerialization.class.getName(),
        JavaSerialization.class.getName());
    job.setOutputKeyComparatorClass(JavaSerializationComparator.class);
  }

  private static void useAvro(JobConf job) {
    Schema schema = Schema.create(Schema.Type.LONG);
    AvroSerialization.addToConfiguration(job);
    AvroSerialization.setKeyWriterSchema(job, schema);
    AvroSerialization.setKeyReaderSchema(job, schema);
    job.setOutputKeyComparatorClass(AvroKeyComparator.class);
  }
}
