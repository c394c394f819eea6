package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.hadoop.PowersortJobs;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.harness.ReduceAttempt;
import io.github.vmpowersort.integration.harness.ReduceAttempt.Segment;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.CompressorStream;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Some builds of Hadoop's Zstandard compressor drop bytes from a buffer of more than one block.
 * Every plug-in prevents that with no setting. A model of the fault stands in for those builds.
 */
class ZstandardTest {
  private static final String BUFFER_SIZE =
      CommonConfigurationKeys.IO_COMPRESSION_CODEC_ZSTD_BUFFER_SIZE_KEY;

  private final JobConf job = Jobs.small(1);
  private final List<Emitted> records =
      IntStream.range(0, 3000).mapToObj(i -> new Emitted(new Text(key(i)), new Text(), 0)).toList();

  ZstandardTest() {
    job.setMapOutputCompressorClass(LossyZstandard.class);
  }

  @Test
  void theModelBreaksStock() {
    assertThatThrownBy(
            () ->
                new Oracle(job, records)
                    .assertStable(MapAttempt.outputOf(Engine.STOCK, job, records)))
        .isInstanceOfAny(IOException.class, AssertionError.class);
  }

  @ParameterizedTest
  @CsvSource({"SORTER, 0", "SORTER, 200000", "COLLECTOR, 0", "COLLECTOR, 200000"})
  void aMapLosesNothing(Engine engine, int bufferBytes) throws Exception {
    job.setInt(BUFFER_SIZE, bufferBytes);
    new Oracle(job, records).assertStable(MapAttempt.outputOf(engine, job, records));
  }

  @Test
  void aReducersMergesLoseNothing() throws Exception {
    job.setLong(MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, 1 << 20);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    List<String> keys = IntStream.range(0, 1200).mapToObj(ZstandardTest::key).toList();
    List<Segment> maps = new ArrayList<>();
    for (int from = 0; from < keys.size(); from += 100) {
      maps.add(Segment.of(job, keys.subList(from, from + 100)));
    }
    try (ReduceAttempt attempt = new ReduceAttempt(Engine.SHUFFLE, job, maps.size(), maps::get)) {
      assertThat(attempt.run().equals(keys)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 131072", "4096, 4096", "131073, 131072", "many, many"})
  void enablingKeepsASettingThatIsSafe(String chosen, String expected) {
    job.set(BUFFER_SIZE, chosen);
    PowersortJobs.enable(job);
    assertThat(job.get(BUFFER_SIZE)).isEqualTo(expected);
  }

  private static String key(int number) {
    return (100_000 + number) + "x".repeat(600);
  }

  /** Sizes its buffer as Hadoop's codec does, and keeps only the first block of each. */
  static final class LossyZstandard extends ZStandardCodec {
    private static final int BLOCK_BYTES = 128 << 10;
    private static final int RECOMMENDED_BYTES = BLOCK_BYTES + 519;

    private final DefaultCodec format = new DefaultCodec();

    @Override
    public void setConf(Configuration conf) {
      super.setConf(conf);
      format.setConf(conf);
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out, Compressor compressor) {
      int chosen = getConf().getInt(BUFFER_SIZE, 0);
      int bufferBytes = chosen == 0 ? RECOMMENDED_BYTES : chosen;
      return new CompressorStream(out, compressor) {
        private long position;

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
          for (int done = 0; done < length; ) {
            int inBuffer = (int) (position % bufferBytes);
            int taken = Math.min(length - done, bufferBytes - inBuffer);
            super.write(bytes, from + done, Math.max(0, Math.min(taken, BLOCK_BYTES - inBuffer)));
            position += taken;
            done += taken;
          }
        }
      };
    }

    @Override
    public Class<? extends Compressor> getCompressorType() {
      return format.getCompressorType();
    }

    @Override
    public Compressor createCompressor() {
      return format.createCompressor();
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in, Decompressor decompressor)
        throws IOException {
      return format.createInputStream(in, decompressor);
    }

    @Override
    public Class<? extends Decompressor> getDecompressorType() {
      return format.getDecompressorType();
    }

    @Override
    public Decompressor createDecompressor() {
      return format.createDecompressor();
    }
  }
}
