package io.github.vmpowersort.hadoop.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.Allocation;
import io.github.vmpowersort.spi.BlockCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.jupiter.api.Test;

class HadoopBlockCodecTest {
  private static final int BLOCK_BYTES = 4096;
  private static final int BLOCKS = 100;

  private final byte[] written = new byte[BLOCK_BYTES];
  private final byte[] stored = new byte[BLOCK_BYTES];
  private final byte[] read = new byte[BLOCK_BYTES];

  /** Each new stream of Snappy's would take 256 KB. */
  @Test
  void compressingAndExpandingAllocateLessThanTheBlockHolds() {
    SnappyCodec snappy = ReflectionUtils.newInstance(SnappyCodec.class, new Configuration());
    try (HadoopBlockCodec codec = new HadoopBlockCodec(snappy)) {
      roundTrips(codec);
      assertThat(Allocation.bytesDuring(() -> roundTrips(codec))).isLessThan(BLOCKS * BLOCK_BYTES);
    }
  }

  private void roundTrips(BlockCodec codec) {
    try {
      for (int number = 0; number < BLOCKS; number++) {
        Arrays.fill(written, (byte) number);
        codec.expand(stored, codec.compress(written, 0, BLOCK_BYTES, stored), read, 0, BLOCK_BYTES);
        assertThat(Arrays.equals(read, written)).isTrue();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
