package io.github.vmpowersort.frameworks.jobs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.pig.ExecType;
import org.apache.pig.PigConfiguration;
import org.apache.pig.PigServer;
import org.apache.pig.backend.executionengine.ExecJob;

/** Runs {@code readings.pig}: a join, an ORDER BY, a group and a secondary sort. */
final class PigScript implements Program {
  private static final int REGIONS = 40;

  @Override
  public void writeInput(Configuration conf, Path input, int records) throws IOException {
    Reading.writeText(input.resolve("readings"), records);
    Files.write(
        input.resolve("stations"),
        IntStream.range(0, Reading.STATIONS)
            .mapToObj(number -> Reading.stationName(number) + "\t" + number % REGIONS)
            .toList());
  }

  @Override
  public void run(Configuration conf, Path input, Path output) throws IOException {
    conf.set(PigConfiguration.PIG_TEMP_DIR, conf.get("hadoop.tmp.dir") + "/pig");
    PigServer pig = new PigServer(ExecType.LOCAL, conf);
    try (InputStream script = PigScript.class.getResourceAsStream("readings.pig")) {
      pig.setDefaultParallel(REDUCERS);
      pig.setBatchOn();
      pig.registerScript(script, Map.of("input", input.toString(), "output", output.toString()));
      for (ExecJob job : pig.executeBatch()) {
        if (job.getStatus() != ExecJob.JOB_STATUS.COMPLETED) {
          throw new IOException("Pig failed to store " + job.getAlias(), job.getException());
        }
      }
    } finally {
      pig.shutdown();
    }
  }
}
