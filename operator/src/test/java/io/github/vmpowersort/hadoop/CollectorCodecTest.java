package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.io.SnappyPool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hadoop's codecs keep one stream for frame after frame, and segment after segment; others not. */
class CollectorCodecTest {
  private static final int PARTITIONS = 40;

  @ParameterizedTest
  @ValueSource(
      classes = {
        DefaultCodec.class,
        GzipCodec.class,
        SnappyCodec.class,
        WithHeader.class,
        Masked.class
      })
  void eachFrameAndSegmentCanBeReadByItself(Class<? extends CompressionCodec> codec)
      throws Exception {
    try (MapRig rig = rig(codec)) {
      fill(rig.start()).assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(1);
    }
  }

  /** A block codec cuts a write that outgrows its buffer into several. */
  @ParameterizedTest
  @ValueSource(ints = {512, 3000, 4800})
  void aCodecsBufferMayBeSmallerThanAPage(int bufferBytes) throws Exception {
    SnappyPool.fill();
    try (MapRig rig = rig(SnappyCodec.class)) {
      rig.job.setInt(
          CommonConfigurationKeys.IO_COMPRESSION_CODEC_SNAPPY_BUFFERSIZE_KEY, bufferBytes);
      fill(rig.start()).assertStablySorted();
    }
  }

  /** Hadoop's own compressor begins to drop bytes after about 11 MB that do not compress. */
  @Test
  @EnabledIf("org.apache.hadoop.io.compress.ZStandardCodec#isNativeCodeLoaded")
  void zstandardKeepsALongSegmentOfNoise() throws Exception {
    try (MapRig rig = rig(ZStandardCodec.class)) {
      rig.start();
      Random random = new Random(1);
      for (int i = 0; i < 2000; i++) {
        byte[] noise = new byte[20_000];
        random.nextBytes(noise);
        rig.emit(new IntWritable(random.nextInt()), new BytesWritable(noise), 0);
      }
      rig.assertStablySorted();
    }
  }

  private static MapRig rig(Class<? extends CompressionCodec> codec) throws IOException {
    MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, PARTITIONS);
    rig.job.setMapOutputCompressorClass(codec);
    // With a limit on its disk, a task compresses even its first spills.
    rig.job.setLong(MRJobConfig.JOB_SINGLE_DISK_LIMIT_BYTES, Long.MAX_VALUE);
    return rig;
  }

  /**
   * Some values compress and some do not, some outgrow a page, and every other partition is empty.
   */
  private static MapRig fill(MapRig rig) throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 1500; i++) {
      byte[] noise = new byte[random.nextInt(1 << random.nextInt(15))];
      random.nextBytes(noise);
      byte[] value = Arrays.copyOf(noise, noise.length << random.nextInt(2));
      rig.emit(new IntWritable(random.nextInt(100)), new BytesWritable(value), 2 * i % PARTITIONS);
    }
    return rig;
  }

  /** Its streams pass through a filter that has a position, as a cipher does. */
  static final class Masked extends SnappyCodec {
    @Override
    public CompressionOutputStream createOutputStream(OutputStream target, Compressor compressor)
        throws IOException {
      OutputStream masking =
          new OutputStream() {
            private int position;

            @Override
            public void write(int value) throws IOException {
              target.write(value ^ position++);
            }
          };
      return super.createOutputStream(masking, compressor);
    }

    @Override
    public CompressionInputStream createInputStream(InputStream source, Decompressor decompressor)
        throws IOException {
      InputStream unmasking =
          new InputStream() {
            private int position;

            @Override
            public int read() throws IOException {
              int value = source.read();
              return value < 0 ? value : (value ^ position++) & 0xFF;
            }
          };
      return super.createInputStream(unmasking, decompressor);
    }
  }

  /** Its streams begin with a header that no reset repeats. */
  static final class WithHeader extends DefaultCodec {
    private static final int MAGIC = 77;

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out, Compressor compressor)
        throws IOException {
      out.write(MAGIC);
      return super.createOutputStream(out, compressor);
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in, Decompressor decompressor)
        throws IOException {
      assertThat(in.read()).as("header").isEqualTo(MAGIC);
      return super.createInputStream(in, decompressor);
    }
  }
}
