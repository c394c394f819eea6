package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageWriter;
import java.io.IOException;

/**
 * A record too large for a batch, which is written to pages as it is serialized and becomes a run
 * by itself. Its lengths are known only at its end, so room is left for them.
 */
final class OversizeRecord {
  private final MemoryRun run;
  private final PageWriter out;

  OversizeRecord(PageAllocator allocator) throws IOException {
    run = new MemoryRun(allocator);
    out = new PageWriter(allocator, run);
    out.beginSegment(0, Links.NONE);
    out.beginRecord(Integer.MAX_VALUE, Framing.MAX_HEADER_BYTES);
    append(new byte[Framing.MAX_HEADER_BYTES], 0, Framing.MAX_HEADER_BYTES);
  }

  void append(byte[] source, int from, int to) throws IOException {
    out.appendPart(source, from, to);
  }

  long pages() {
    return run.pages() + 1L;
  }

  MemoryRun finish(int partition, int keyLength, int valueLength) throws IOException {
    out.finish();
    Chunk chunk = new Chunk();
    for (Page page : run.unreadPages()) {
      chunk.read(page.bytes, page.from);
      chunk.partition = partition;
      if (chunk.records > 0) {
        // The record, and with it the page, starts as much later as its lengths are shorter.
        int lengths = Framing.sizeOf(keyLength) + Framing.sizeOf(valueLength);
        chunk.from += Framing.MAX_HEADER_BYTES - lengths;
        chunk.lastRecord = chunk.from;
        Framing.putLength(
            page.bytes, Framing.putLength(page.bytes, chunk.from, keyLength), valueLength);
        out.noteKey(lengths + keyLength, chunk.to - chunk.from);
      }
      page.from = chunk.writeHeader();
    }
    run.describe(out);
    return run;
  }

  void drop() throws IOException {
    out.finish();
    run.close();
  }
}
