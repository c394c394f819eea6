package io.github.vmpowersort.hadoop.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortSorter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.io.compress.zstd.ZStandardCompressor;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With Hadoop's real compressor. The size of its buffer shows in how much input it asks for. */
@EnabledIf("org.apache.hadoop.io.compress.ZStandardCodec#isNativeCodeLoaded")
class ZstandardGuardTest {
  private static final int BLOCK_BYTES = 128 << 10;

  private final JobConf job = new JobConf();
  private final ZStandardCodec codec = ReflectionUtils.newInstance(ZStandardCodec.class, job);

  @Test
  void aTaskFindsNoLargeCompressorInThePoolAndMakesNone() {
    List<Compressor> large = List.of(codec.createCompressor(), codec.createCompressor());
    assertThat(large).allMatch(ZstandardGuardTest::takesMoreThanABlock);
    large.forEach(CodecPool::returnCompressor);
    job.setMapOutputCompressorClass(ZStandardCodec.class);

    ReflectionUtils.newInstance(PowersortSorter.class, job);

    assertThat(large).noneMatch(ZstandardGuardTest::takesMoreThanABlock);
    assertThat(takesMoreThanABlock(codec.createCompressor())).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 131_100, 1 << 20})
  void aCappedCompressorKeepsALongStreamOfNoise(int bufferBytes) throws IOException {
    Compressor compressor = new ZStandardCompressor(3, bufferBytes);
    byte[] noise = new byte[32 << 20];
    new Random(1).nextBytes(noise);

    ZstandardGuard.cap(compressor);

    assertThat(takesMoreThanABlock(compressor)).isFalse();
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = codec.createOutputStream(stored, compressor)) {
      out.write(noise);
    }
    try (InputStream in = codec.createInputStream(new ByteArrayInputStream(stored.toByteArray()))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), noise)).isEqualTo(-1);
    }
  }

  private static boolean takesMoreThanABlock(Compressor compressor) {
    compressor.setInput(new byte[BLOCK_BYTES], 0, BLOCK_BYTES);
    boolean wantsMore = compressor.needsInput();
    compressor.reset();
    return wantsMore;
  }
}
