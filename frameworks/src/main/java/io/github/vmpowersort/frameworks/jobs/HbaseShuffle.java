package io.github.vmpowersort.frameworks.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** The shuffle of a bulk load: lines of text by their row keys, a station and a reversed time. */
@SuppressWarnings("SameNameButDifferent") // Mappers and reducers each have a Context.
final class HbaseShuffle implements Program {
  @Override
  public void writeInput(Configuration conf, Path input, int records) throws IOException {
    Reading.writeText(input.resolve("readings"), records);
  }

  @Override
  public void run(Configuration conf, Path input, Path output) throws Exception {
    Job job = Job.getInstance(conf);
    job.setMapperClass(ToRows.class);
    job.setMapOutputKeyClass(ImmutableBytesWritable.class);
    job.setMapOutputValueClass(Text.class);
    job.setReducerClass(ToLines.class);
    Program.complete(job, input, output);
  }

  static final class ToRows extends Mapper<LongWritable, Text, ImmutableBytesWritable, Text> {
    private final ByteBuffer rowKey = ByteBuffer.allocate(64);
    private final ImmutableBytesWritable row = new ImmutableBytesWritable();

    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      String[] columns = line.toString().split("\t", -1);
      rowKey.clear().put(columns[0].getBytes(UTF_8)).put((byte) 0);
      rowKey.putLong(Long.MAX_VALUE - Long.parseLong(columns[1]));
      row.set(rowKey.array(), 0, rowKey.position());
      context.write(row, line);
    }
  }

  static final class ToLines extends Reducer<ImmutableBytesWritable, Text, Text, Text> {
    @Override
    protected void reduce(ImmutableBytesWritable row, Iterable<Text> lines, Context context)
        throws IOException, InterruptedException {
      for (Text line : lines) {
        context.write(line, null);
      }
    }
  }
}
