package io.github.vmpowersort.integration.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;

/** Turns a job's records into bytes with the job's own serializers. */
public final class RecordSerializer {
  private final DataOutputBuffer buffer = new DataOutputBuffer();
  private final Serializer<Object> keys;
  private final Serializer<Object> values;

  public RecordSerializer(JobConf job) {
    keys = open(job, job.getMapOutputKeyClass());
    values = open(job, job.getMapOutputValueClass());
  }

  public Stored store(Emitted record) {
    return new Stored(record.partition(), key(record.key()), bytes(values, record.value()));
  }

  public byte[] key(Object key) {
    return bytes(keys, key);
  }

  private byte[] bytes(Serializer<Object> serializer, Object object) {
    try {
      buffer.reset();
      serializer.serialize(object);
      return Arrays.copyOf(buffer.getData(), buffer.getLength());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("unchecked") // The job names the class at run time.
  private Serializer<Object> open(JobConf job, Class<?> type) {
    try {
      Serializer<Object> serializer =
          new SerializationFactory(job).getSerializer((Class<Object>) type);
      serializer.open(buffer);
      return serializer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
