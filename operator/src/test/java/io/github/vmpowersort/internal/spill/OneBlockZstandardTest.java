package io.github.vmpowersort.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OneBlockZstandardTest {
  @Test
  void replacesHadoopsOwnCodecAlone() {
    ZStandardCodec hadoops = hadoops(0);
    assertThat(OneBlockZstandard.inPlaceOf(hadoops))
        .isInstanceOfSatisfying(
            OneBlockZstandard.class,
            ours -> assertThat(ours.getConf()).isSameAs(hadoops.getConf()));
    for (CompressionCodec other : List.of(new GzipCodec(), new ZStandardCodec() {})) {
      assertThat(OneBlockZstandard.inPlaceOf(other)).isSameAs(other);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 131072", "4096, 4096", "131072, 131072", "131073, 131072"})
  void aBufferHoldsAtMostABlock(int chosen, int expected) {
    assertThat(OneBlockZstandard.bufferBytes(hadoops(chosen).getConf())).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 512, 131_100})
  @EnabledIf("org.apache.hadoop.io.compress.ZStandardCodec#isNativeCodeLoaded")
  void hadoopReadsBackALongStreamOfNoise(int bufferBytes) throws IOException {
    ZStandardCodec hadoops = hadoops(bufferBytes);
    CodecPool.returnCompressor(CodecPool.getCompressor(hadoops));
    byte[] noise = new byte[32 << 20];
    new Random(1).nextBytes(noise);

    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = OneBlockZstandard.inPlaceOf(hadoops).createOutputStream(stored)) {
      out.write(noise);
    }

    try (InputStream in =
        hadoops.createInputStream(new ByteArrayInputStream(stored.toByteArray()))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), noise)).isEqualTo(-1);
    }
  }

  private static ZStandardCodec hadoops(int bufferBytes) {
    Configuration conf = new Configuration(false);
    conf.setInt(CommonConfigurationKeys.IO_COMPRESSION_CODEC_ZSTD_BUFFER_SIZE_KEY, bufferBytes);
    ZStandardCodec codec = new ZStandardCodec();
    codec.setConf(conf);
    return codec;
  }
}
