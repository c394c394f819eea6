package io.github.vmpowersort.tez;

import java.io.IOException;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.tez.common.TezUtils;
import org.apache.tez.runtime.api.ProcessorContext;
import org.apache.tez.runtime.library.api.KeyValuesReader;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.apache.tez.runtime.library.processor.SimpleProcessor;

/**
 * The first vertex writes the numbers from 0 under random keys, the middle one passes them on under
 * other keys, and the last adds them up. A task fails if its keys do not rise.
 */
public final class SampleProcessor extends SimpleProcessor {
  static final String RECORDS = "sample.records";

  /** How many counters of its own each vertex has. */
  static final String COUNTERS = "sample.counters";

  /** Whether the middle vertex waits to be killed under the first application master. */
  static final String WAITS_FOR_RESTART = "sample.waits";

  enum Result {
    SUM
  }

  public SampleProcessor(ProcessorContext context) {
    super(context);
  }

  @Override
  public void run() throws Exception {
    ProcessorContext task = getContext();
    Configuration settings = TezUtils.createConfFromUserPayload(task.getUserPayload());
    for (int counter = 0; counter < settings.getInt(COUNTERS, 0); counter++) {
      task.getCounters().findCounter(task.getTaskVertexName(), "c" + counter).increment(1);
    }
    if (getInputs().isEmpty()) {
      Random random = new Random(task.getTaskIndex());
      long records = settings.getInt(RECORDS, 0);
      KeyValuesWriter writer = writer();
      for (long position = 0; position < records; position++) {
        long number = task.getTaskIndex() * records + position;
        writer.write(new LongWritable(random.nextInt()), new LongWritable(number));
      }
      return;
    }
    if (settings.getBoolean(WAITS_FOR_RESTART, false) && task.getDAGAttemptNumber() == 1) {
      Thread.sleep(Long.MAX_VALUE);
    }
    passOn((KeyValuesReader) getInputs().values().iterator().next().getReader());
  }

  private void passOn(KeyValuesReader reader) throws Exception {
    KeyValuesWriter writer = getOutputs().isEmpty() ? null : writer();
    long previous = Long.MIN_VALUE;
    while (reader.next()) {
      long key = ((LongWritable) reader.getCurrentKey()).get();
      if (key <= previous) {
        throw new IOException(key + " follows " + previous);
      }
      previous = key;
      for (Object value : reader.getCurrentValues()) {
        if (writer == null) {
          getContext()
              .getCounters()
              .findCounter(Result.SUM)
              .increment(((LongWritable) value).get());
        } else {
          writer.write(new LongWritable(key % 1000), value);
        }
      }
    }
  }

  private KeyValuesWriter writer() throws Exception {
    return (KeyValuesWriter) getOutputs().values().iterator().next().getWriter();
  }
}
