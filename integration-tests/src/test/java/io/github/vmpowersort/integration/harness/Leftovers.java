package io.github.vmpowersort.integration.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.mapred.JobConf;
import org.jspecify.annotations.Nullable;

/** Notes the JVM's threads and leased codecs, to tell later whether a task left any. */
final class Leftovers {
  /** The JVM and Hadoop start these once, on first use. */
  private static final Pattern SHARED_THREADS =
      Pattern.compile(
          "process reaper.*|.*StatisticsDataReferenceCleaner|junit-.*|Attach Listener"
              + "|ForkJoinPool\\.commonPool-.*");

  private final Set<Thread> threads = Thread.getAllStackTraces().keySet();
  private final @Nullable CompressionCodec codec;
  private final int leases;

  Leftovers(JobConf job) {
    codec = MapOutputReader.codec(job);
    leases = leases();
  }

  void assertNone() throws InterruptedException {
    assertThat(leases()).as("codecs leased from the pool").isEqualTo(leases);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!threads.contains(thread) && !SHARED_THREADS.matcher(thread.getName()).matches()) {
        thread.join(10_000);
        assertThat(thread.isAlive()).as("thread %s is alive", thread.getName()).isFalse();
      }
    }
  }

  /** Hadoop's count of gzip's unpooled codecs only ever rises, so it tells nothing. */
  private int leases() {
    return codec == null || codec instanceof GzipCodec
        ? 0
        : CodecPool.getLeasedCompressorsCount(codec) + CodecPool.getLeasedDecompressorsCount(codec);
  }
}
