package io.github.vmpowersort.frameworks.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.Checksum;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.mapred.AvroCollector;
import org.apache.avro.mapred.AvroMapper;
import org.apache.avro.mapred.AvroReducer;
import org.apache.avro.mapred.Pair;
import org.apache.avro.mapreduce.AvroJob;
import org.apache.avro.mapreduce.AvroKeyInputFormat;
import org.apache.avro.mapreduce.AvroKeyOutputFormat;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobClient;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Job;

/** Sorts a file of Avro records by their schema, with either of Avro's APIs. */
record AvroSort(boolean oldApi) implements Program {
  private static final Schema SCHEMA =
      new Schema.Parser()
          .parse(
              """
              {"type": "record", "name": "SensorReading", "fields": [
                {"name": "station", "type": "string"},
                {"name": "level", "type": ["null", "double"], "order": "descending"},
                {"name": "time", "type": "long"}]}
              """);

  @Override
  public void writeInput(Configuration conf, Path input, int records) throws IOException {
    try (var file = new DataFileWriter<GenericRecord>(new GenericDatumWriter<>(SCHEMA))) {
      file.create(SCHEMA, input.resolve("readings.avro").toFile());
      GenericRecord record = new GenericData.Record(SCHEMA);
      for (Reading reading : Reading.log(records)) {
        record.put("station", reading.station());
        record.put("level", reading.level());
        record.put("time", reading.time());
        file.append(record);
      }
    }
  }

  @Override
  public void run(Configuration conf, Path input, Path output) throws Exception {
    if (oldApi) {
      runWithOldApi(new JobConf(conf), input, output);
      return;
    }
    Job job = Job.getInstance(conf);
    job.setInputFormatClass(AvroKeyInputFormat.class);
    job.setOutputFormatClass(AvroKeyOutputFormat.class);
    job.setMapOutputValueClass(NullWritable.class);
    AvroJob.setDataModelClass(job, GenericData.class);
    AvroJob.setInputKeySchema(job, SCHEMA);
    AvroJob.setMapOutputKeySchema(job, SCHEMA);
    AvroJob.setOutputKeySchema(job, SCHEMA);
    Program.complete(job, input, output);
  }

  private static void runWithOldApi(JobConf job, Path input, Path output) throws IOException {
    org.apache.avro.mapred.AvroJob.setDataModelClass(job, GenericData.class);
    org.apache.avro.mapred.AvroJob.setInputSchema(job, SCHEMA);
    org.apache.avro.mapred.AvroJob.setMapOutputSchema(job, ToKeys.PAIR);
    org.apache.avro.mapred.AvroJob.setOutputSchema(job, SCHEMA);
    org.apache.avro.mapred.AvroJob.setMapperClass(job, ToKeys.class);
    org.apache.avro.mapred.AvroJob.setReducerClass(job, FromKeys.class);
    job.setNumReduceTasks(REDUCERS);
    FileInputFormat.addInputPath(job, Program.inHadoop(input));
    FileOutputFormat.setOutputPath(job, Program.inHadoop(output));
    JobClient.runJob(job);
  }

  /** A file's bytes will not do, since Avro separates its blocks with random ones. */
  @Override
  public void digest(Path part, Checksum sum) throws IOException {
    try (var file = new DataFileReader<GenericRecord>(part.toFile(), new GenericDatumReader<>())) {
      while (file.hasNext()) {
        sum.update(file.nextBlock());
      }
    }
  }

  static final class ToKeys extends AvroMapper<GenericRecord, Pair<GenericRecord, Integer>> {
    static final Schema PAIR = Pair.getPairSchema(SCHEMA, Schema.create(Schema.Type.INT));

    private final Pair<GenericRecord, Integer> pair = new Pair<>(PAIR);

    @Override
    public void map(
        GenericRecord record, AvroCollector<Pair<GenericRecord, Integer>> out, Reporter reporter)
        throws IOException {
      pair.set(record, 1);
      out.collect(pair);
    }
  }

  static final class FromKeys extends AvroReducer<GenericRecord, Integer, GenericRecord> {
    @Override
    public void reduce(
        GenericRecord key,
        Iterable<Integer> ones,
        AvroCollector<GenericRecord> out,
        Reporter reporter)
        throws IOException {
      out.collect(key);
    }
  }
}
