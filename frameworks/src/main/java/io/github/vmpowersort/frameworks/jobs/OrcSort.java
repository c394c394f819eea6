package io.github.vmpowersort.frameworks.jobs;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.orc.OrcConf;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.mapred.OrcKey;
import org.apache.orc.mapred.OrcMapredRecordWriter;
import org.apache.orc.mapred.OrcStruct;
import org.apache.orc.mapreduce.OrcInputFormat;
import org.apache.orc.mapreduce.OrcOutputFormat;

/** Sorts the rows of an ORC file by all of their columns. */
@SuppressWarnings("SameNameButDifferent") // Mappers and reducers each have a Context.
final class OrcSort implements Program {
  private static final String SCHEMA = "struct<station:string,level:double,time:bigint>";

  @Override
  public void writeInput(Configuration conf, Path input, int records) throws IOException {
    TypeDescription schema = TypeDescription.fromString(SCHEMA);
    var file =
        new OrcMapredRecordWriter<OrcStruct>(
            OrcFile.createWriter(
                Program.inHadoop(input.resolve("readings.orc")),
                OrcFile.writerOptions(conf).setSchema(schema)));
    OrcStruct row = new OrcStruct(schema);
    for (Reading reading : Reading.log(records)) {
      Double level = reading.level();
      row.setAllFields(
          new Text(reading.station()),
          level == null ? null : new DoubleWritable(level),
          new LongWritable(reading.time()));
      file.write(NullWritable.get(), row);
    }
    file.close(null);
  }

  @Override
  public void run(Configuration conf, Path input, Path output) throws Exception {
    OrcConf.MAPRED_SHUFFLE_KEY_SCHEMA.setString(conf, SCHEMA);
    OrcConf.MAPRED_OUTPUT_SCHEMA.setString(conf, SCHEMA);
    Job job = Job.getInstance(conf);
    job.setInputFormatClass(OrcInputFormat.class);
    job.setMapperClass(ToKeys.class);
    job.setMapOutputKeyClass(OrcKey.class);
    job.setMapOutputValueClass(NullWritable.class);
    job.setReducerClass(FromKeys.class);
    job.setOutputFormatClass(OrcOutputFormat.class);
    Program.complete(job, input, output);
  }

  static final class ToKeys extends Mapper<NullWritable, OrcStruct, OrcKey, NullWritable> {
    private final OrcKey key = new OrcKey();

    @Override
    protected void map(NullWritable none, OrcStruct row, Context context)
        throws IOException, InterruptedException {
      key.key = row;
      context.write(key, none);
    }
  }

  static final class FromKeys extends Reducer<OrcKey, NullWritable, NullWritable, OrcStruct> {
    @Override
    protected void reduce(OrcKey key, Iterable<NullWritable> copies, Context context)
        throws IOException, InterruptedException {
      for (NullWritable none : copies) {
        context.write(none, (OrcStruct) key.key);
      }
    }
  }
}
