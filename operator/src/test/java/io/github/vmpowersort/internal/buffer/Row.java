package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PrefixOrder;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A record whose key is an int, and whose value starts with its place in emit order. */
record Row(int partition, int key, int number) {
  static final KeyOrder KEY_ORDER =
      PrefixOrder.exact((bytes, from, length) -> Bytes.getInt(bytes, from));

  void emitTo(Batch batch, int padding) throws IOException {
    batch.beginRecord(partition);
    new DataOutputStream(batch).writeInt(key);
    batch.endKey();
    new DataOutputStream(batch).writeInt(number);
    batch.writeBytes(new byte[padding], 0, padding);
    batch.endRecord(partition);
  }

  static List<Row> of(Page page) {
    List<Row> rows = new ArrayList<>();
    Chunk chunk = new Chunk();
    byte[] bytes = page.bytes;
    for (int header = page.from; header < page.to; header = chunk.to()) {
      chunk.read(bytes, header);
      for (int at = chunk.from(); at < chunk.to(); at = Framing.recordTo(bytes, at)) {
        int key = Framing.keyFrom(bytes, at);
        rows.add(
            new Row(chunk.partition(), Bytes.getInt(bytes, key), Bytes.getInt(bytes, key + 4)));
      }
    }
    return rows;
  }

  /** The oracle: the JDK's stable sort. */
  static List<Row> sorted(List<Row> emitted) {
    return emitted.stream()
        .sorted(Comparator.comparingInt(Row::partition).thenComparingInt(Row::key))
        .toList();
  }
}
