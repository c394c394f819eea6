package io.github.vmpowersort.spi;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A sink whose format allows chunks to be compressed each by itself. The merging thread then
 * compresses some of them, in the time that it would spend waiting for the sink.
 */
public interface CompressingSink extends ChunkSink {
  /** The codec for the merging thread, or null for none. It is used beside the sink's own calls. */
  @Nullable BlockCodec chunkCodec();

  /** As {@link #write}, for {@code rawLength} bytes that {@link #chunkCodec} has compressed. */
  void writeCompressed(int partition, byte[] bytes, int from, int length, int rawLength)
      throws IOException;
}
