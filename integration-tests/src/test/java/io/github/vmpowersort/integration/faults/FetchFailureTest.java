package io.github.vmpowersort.integration.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.ReduceAttempt;
import io.github.vmpowersort.integration.harness.ReduceAttempt.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reducer blames a map for that map's faults, so that it runs again, and for no others. */
class FetchFailureTest {
  private static final String LOCAL_FAULT = "the reducer's disk failed on purpose";

  /** Each leaves the checksum right, as a fault in the map's own memory or codec would. */
  enum Damage {
    SCRAMBLED,
    CUT_SHORT,
    LONGER_THAN_ITS_INDEX_SAYS,
    SHORTER_THAN_ITS_INDEX_SAYS;

    Segment of(Segment good) {
      byte[] content = Arrays.copyOf(good.stored(), good.stored().length - Integer.BYTES);
      long decodedBytes = good.decodedBytes();
      switch (this) {
        case SCRAMBLED -> Arrays.fill(content, content.length / 2, content.length, (byte) -1);
        case CUT_SHORT -> content = Arrays.copyOf(content, content.length / 2);
        case LONGER_THAN_ITS_INDEX_SAYS -> decodedBytes--;
        default -> decodedBytes++;
      }
      CRC32 checksum = new CRC32();
      checksum.update(content);
      ByteBuffer stored = ByteBuffer.allocate(content.length + Integer.BYTES);
      return new Segment(
          stored.put(content).putInt((int) checksum.getValue()).array(), decodedBytes);
    }
  }

  private final JobConf job = Jobs.small(1);

  /** Stock fetches all of these to memory. Ours fetches those of over 1 MB to disk. */
  @ParameterizedTest
  @CsvSource({
    "SCRAMBLED, true, 100",
    "SCRAMBLED, true, 15000",
    "CUT_SHORT, true, 15000",
    "CUT_SHORT, false, 100",
    "LONGER_THAN_ITS_INDEX_SAYS, true, 100",
    "SHORTER_THAN_ITS_INDEX_SAYS, false, 15000"
  })
  void anOutputThatCannotBeDecodedIsAFetchFailure(Damage damage, boolean compress, int records)
      throws Exception {
    job.setCompressMapOutput(compress);
    List<String> keys = keys(records);
    Segment good = Segment.of(job, keys);
    Segment empty = Segment.of(job, List.of());
    for (Engine engine : List.of(Engine.STOCK, Engine.SHUFFLE)) {
      AtomicInteger fetches = new AtomicInteger();
      IntFunction<Segment> outputs =
          map -> map > 0 ? empty : fetches.incrementAndGet() == 1 ? damage.of(good) : good;
      // A reducer gives up at once if half of its fetches have failed, so there are further maps.
      try (ReduceAttempt attempt = new ReduceAttempt(engine, job, 3, outputs)) {
        assertThat(attempt.run().equals(keys)).as("the keys on %s", engine).isTrue();
        assertThat(attempt.blamedMaps()).as("blamed by %s", engine).containsExactly(0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "STOCK, CREATE, false",
    "SHUFFLE, CREATE, false",
    "SHUFFLE, WRITE, false",
    "SHUFFLE, WRITE, true",
    "SHUFFLE, CLOSE_OUTPUT, false"
  })
  void aFaultOfTheReducersDiskBlamesNoMap(Engine engine, Disk.Call failing, boolean compress)
      throws Exception {
    job.setCompressMapOutput(compress);
    job.setFloat(MRJobConfig.SHUFFLE_MEMORY_LIMIT_PERCENT, 0);
    Segment good = Segment.of(job, keys(3000));
    try (ReduceAttempt attempt = new ReduceAttempt(engine, job, 3, map -> good)) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == failing) {
                  throw new IOException(LOCAL_FAULT);
                }
              });
      assertThatThrownBy(attempt::run).hasRootCauseMessage(LOCAL_FAULT);
      assertThat(attempt.blamedMaps()).isEmpty();
    }
  }

  private static List<String> keys(int count) {
    return IntStream.range(0, count).mapToObj(i -> (100_000 + i) + "x".repeat(90)).toList();
  }
}
