package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.ChunkSink;
import io.github.vmpowersort.spi.CompressingSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes the last merge's pages to the caller's sink, a chunk at a time. */
final class SinkOutput extends WriteBehind {
  /** A shorter chunk would compress much worse by itself than as part of a stream. */
  private static final int MIN_COMPRESSED_BYTES = 16 << 10;

  private final ChunkSink sink;
  private final PageAllocator allocator;
  private final @Nullable BlockCodec codec;
  private final byte[] compressed;
  private final Chunk writing = new Chunk();
  private final Chunk compressing = new Chunk();

  SinkOutput(Runs runs, ChunkSink sink, Worker writer) {
    super(runs, writer);
    this.sink = sink;
    allocator = runs.allocator;
    codec = sink instanceof CompressingSink ? ((CompressingSink) sink).chunkCodec() : null;
    compressed = new byte[codec == null ? 0 : allocator.pageBytes()];
  }

  @Override
  void whileWriterIsBusy(Page page) throws IOException {
    for (int header = page.from; codec != null && header < page.to; header = compressing.to) {
      compressing.read(page.bytes, header);
      int length = compressing.to - compressing.from;
      if (length >= MIN_COMPRESSED_BYTES) {
        int stored = codec.compress(page.bytes, compressing.from, length, compressed);
        if (stored > 0 && stored < length) {
          compressing.replaceWithCompressed(compressed, stored);
        }
      }
    }
  }

  @Override
  @NotInlined
  void write(Page page) throws IOException {
    for (int header = page.from; header < page.to; header = writing.to) {
      writing.read(page.bytes, header);
      int length = writing.to - writing.from;
      int stored = writing.compressedLength();
      if (stored == 0) {
        sink.write(writing.partition, page.bytes, writing.from, length);
      } else {
        ((CompressingSink) sink)
            .writeCompressed(writing.partition, page.bytes, writing.from, stored, length);
      }
    }
    allocator.release(page);
  }
}
