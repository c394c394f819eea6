package io.github.vmpowersort.benchmarks.keys;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;

/** Writes a job's keys, which need not be Writables. */
public final class KeyWriter {
  private final Serializer<Object> serializer;

  @SuppressWarnings("unchecked") // The job names the class of the keys that it is given.
  public KeyWriter(JobConf job, OutputStream out) throws IOException {
    serializer =
        new SerializationFactory(job).getSerializer((Class<Object>) job.getMapOutputKeyClass());
    serializer.open(out);
  }

  public void write(Object key) throws IOException {
    serializer.serialize(key);
  }
}
