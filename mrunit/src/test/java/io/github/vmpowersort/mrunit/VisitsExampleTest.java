package io.github.vmpowersort.mrunit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.util.StringJoiner;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.jupiter.api.Test;

class VisitsExampleTest {
  @Test
  void pagesStayInTheOrderOfTheVisits() throws IOException {
    var driver = PowersortMapReduceDriver.newMapReduceDriver(new ByUser(), new JoinPages());
    driver
        .withSpillsEvery(16)
        .withInput(new LongWritable(0), new Text("bob /search"))
        .withInput(new LongWritable(1), new Text("ann /home"))
        .withInput(new LongWritable(2), new Text("bob /item"))
        .withInput(new LongWritable(3), new Text("ann /cart"))
        .withInput(new LongWritable(4), new Text("bob /cart"))
        .withOutput(new Text("ann"), new Text("/home /cart"))
        .withOutput(new Text("bob"), new Text("/search /item /cart"))
        .runTest();

    assertTrue(driver.getCollectorCounters().findCounter(PowersortCounter.SPILLS).getValue() > 0);
  }

  static class ByUser extends Mapper<LongWritable, Text, Text, Text> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      String[] fields = line.toString().split(" ");
      context.write(new Text(fields[0]), new Text(fields[1]));
    }
  }

  static class JoinPages extends Reducer<Text, Text, Text, Text> {
    @Override
    protected void reduce(Text user, Iterable<Text> pages, Context context)
        throws IOException, InterruptedException {
      StringJoiner path = new StringJoiner(" ");
      pages.forEach(page -> path.add(page.toString()));
      context.write(user, new Text(path.toString()));
    }
  }
}
