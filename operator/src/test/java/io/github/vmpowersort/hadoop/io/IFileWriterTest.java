package io.github.vmpowersort.hadoop.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IFileWriterTest {
  private static final int LONGEST_CHUNK = 65_525;

  /** Which thread compresses a chunk depends on timing, so here that is left to chance. */
  @ParameterizedTest
  @ValueSource(ints = {4096, 65_536, 262_144})
  void chunksCompressedApartJoinIntoOneStreamWhateverTheCodecsBuffer(int bufferBytes)
      throws IOException {
    SnappyPool.fill();
    Configuration conf = new Configuration(false);
    conf.setInt(CommonConfigurationKeys.IO_COMPRESSION_CODEC_SNAPPY_BUFFERSIZE_KEY, bufferBytes);

    assertReadsBack(ReflectionUtils.newInstance(SnappyCodec.class, conf));
  }

  private static void assertReadsBack(CompressionCodec codec) throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    OneSegment segment = new OneSegment();
    try (IFileWriter writer = new IFileWriter(segment, codec)) {
      for (int i = 0; i < 40; i++) {
        byte[] chunk =
            new byte[random.nextBoolean() ? LONGEST_CHUNK : 1000 + random.nextInt(60_000)];
        random.ints(chunk.length / 100, 0, chunk.length).forEach(at -> chunk[at] = (byte) at);
        expected.write(chunk);
        if (random.nextBoolean()) {
          writer.write(0, chunk, 0, chunk.length);
        } else {
          byte[] stored = new byte[chunk.length];
          int length = writer.chunkCodec().compress(chunk, 0, chunk.length, stored);
          writer.writeCompressed(0, stored, 0, length, chunk.length);
        }
      }
      writer.endBefore(1);
    }
    expected.write(new byte[] {-1, -1});

    byte[] file = segment.file.toByteArray();
    var withoutChecksum = new ByteArrayInputStream(file, 0, file.length - Integer.BYTES);
    assertThat(codec.createInputStream(withoutChecksum).readAllBytes())
        .isEqualTo(expected.toByteArray());
    assertThat(segment.rawLength).isEqualTo(expected.size());
  }

  private static final class OneSegment implements IFileWriter.Segments {
    final ByteArrayOutputStream file = new ByteArrayOutputStream();
    long rawLength;

    @Override
    public OutputStream begin(int partition, boolean empty) {
      return file;
    }

    @Override
    public void end(int partition, long length) {
      rawLength = length;
    }
  }
}
