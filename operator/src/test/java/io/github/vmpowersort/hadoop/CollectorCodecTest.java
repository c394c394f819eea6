package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.CompressorStream;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.io.compress.DecompressorStream;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A codec's streams serve frame after frame, and segment after segment. */
class CollectorCodecTest {
  private static final int PARTITIONS = 40;

  @ParameterizedTest
  @ValueSource(classes = {DefaultCodec.class, GzipCodec.class, SnappyCodec.class, WithHeader.class})
  void eachFrameAndSegmentCanBeReadByItself(Class<? extends CompressionCodec> codec)
      throws Exception {
    try (MapRig rig = rig(codec)) {
      fill(rig.start()).assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(1);
    }
  }

  /** A block codec cuts a write that outgrows its buffer, and then ends with an empty block. */
  @ParameterizedTest
  @ValueSource(ints = {512, 3000, 4800})
  void aCodecsBufferMayBeSmallerThanAPage(int bufferBytes) throws Exception {
    try (MapRig rig = rig(SnappyCodec.class)) {
      rig.job.setInt(
          CommonConfigurationKeys.IO_COMPRESSION_CODEC_SNAPPY_BUFFERSIZE_KEY, bufferBytes);
      fill(rig.start()).assertStablySorted();
    }
  }

  @Test
  void streamsAreNotMadeForEachFrameOrSegment() throws Exception {
    CountedSnappy.STREAMS.set(0);
    try (MapRig rig = rig(CountedSnappy.class)) {
      fill(rig.start()).flush();
      assertThat(CountedSnappy.STREAMS).as("to spills, from them, to the output").hasValue(3);
      rig.assertStablySorted();
    }
  }

  private static MapRig rig(Class<? extends CompressionCodec> codec) throws IOException {
    MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, PARTITIONS);
    rig.job.setMapOutputCompressorClass(codec);
    return rig;
  }

  /** Some values compress and some do not, some need spans, and every other partition is empty. */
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

  static final class CountedSnappy extends SnappyCodec {
    static final AtomicInteger STREAMS = new AtomicInteger();

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out, Compressor compressor)
        throws IOException {
      STREAMS.incrementAndGet();
      return super.createOutputStream(out, compressor);
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in, Decompressor decompressor)
        throws IOException {
      STREAMS.incrementAndGet();
      return super.createInputStream(in, decompressor);
    }
  }

  /** Its streams begin with a header that no reset repeats. */
  static final class WithHeader extends DefaultCodec {
    private static final int MAGIC = 77;

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out, Compressor compressor)
        throws IOException {
      out.write(MAGIC);
      return new CompressorStream(out, compressor) {};
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in, Decompressor decompressor)
        throws IOException {
      assertThat(in.read()).as("header").isEqualTo(MAGIC);
      return new DecompressorStream(in, decompressor) {};
    }
  }
}
