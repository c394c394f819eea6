package io.github.vmpowersort.internal.detach;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Pulse;
import java.io.IOException;

/** Puts detached values back in the records of the last merge, on their way to the output. */
public final class Reattacher implements PageSink {
  private final DetachedValues values;
  private final PageStore store;
  private final RecordSink out;
  private final Pulse pulse;
  private final Chunk chunk = new Chunk();
  private final ValueRef ref = new ValueRef();
  private final byte[] header = new byte[Framing.MAX_HEADER_BYTES];

  public Reattacher(DetachedValues values, PageStore store, RecordSink out, Pulse pulse) {
    this.values = values;
    this.store = store;
    this.out = out;
    this.pulse = pulse;
  }

  @Override
  public void accept(Page page) throws IOException {
    byte[] bytes = page.bytes;
    for (int next = page.from; next < page.to; next = chunk.to()) {
      chunk.read(bytes, next);
      out.moveTo(chunk.partition());
      int from = chunk.from();
      for (; ref.find(chunk, from); from = ref.recordTo) {
        if (from < ref.recordFrom) {
          out.write(bytes, from, ref.recordFrom - from);
        }
        int second = Framing.putLength(header, 0, ref.keyLength);
        out.write(header, 0, Framing.putLength(header, second, ref.length));
        out.write(bytes, ref.keyFrom, ref.keyLength);
        values.group(ref.group).writeNext(ref.address, ref.length, out);
        pulse.beat();
      }
      out.write(bytes, from, chunk.to() - from);
    }
    chunk.clear();
    store.give(page);
  }
}
