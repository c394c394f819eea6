package io.github.vmpowersort.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.Allocation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.jupiter.api.Test;

class FrameCodecTest {
  private static final int PAGE_BYTES = 4096;
  private static final int FRAMES = 100;

  private final byte[] written = new byte[PAGE_BYTES];
  private final byte[] read = new byte[PAGE_BYTES];

  /** Each new stream of Snappy's would take 256 KB. */
  @Test
  void compressingAndExpandingAllocateLessThanTheFrameHolds() {
    SnappyCodec snappy = ReflectionUtils.newInstance(SnappyCodec.class, new Configuration());
    try (FrameCodec frames = new FrameCodec(snappy, PAGE_BYTES)) {
      roundTrips(frames);
      assertThat(Allocation.bytesDuring(() -> roundTrips(frames))).isLessThan(FRAMES * PAGE_BYTES);
    }
  }

  private void roundTrips(FrameCodec frames) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      for (int number = 0; number < FRAMES; number++) {
        Arrays.fill(written, (byte) number);
        file.reset();
        frames.write(file, number, written, 0, PAGE_BYTES);
        frames.read(new ByteArrayInputStream(file.toByteArray()), number, read, 0, PAGE_BYTES);
        assertThat(Arrays.equals(read, written)).isTrue();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
