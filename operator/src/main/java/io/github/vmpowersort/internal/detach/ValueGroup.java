package io.github.vmpowersort.internal.detach;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The detached values of one run. They go to disk in the run's order, which every merge keeps,
 * whatever the comparator answers. So they are read back in turn, with no index.
 */
public final class ValueGroup {
  private static final int ORDER_HASH_FACTOR = 0x9E3779B1;

  private final ValuePages pages;
  private int count;
  private int valueBytes;

  // By part: the address of its first value, how many it has, and where they went.
  private final int[] firstAddresses = new int[ValueDisk.PARTS];
  private final int[] counts = new int[ValueDisk.PARTS];
  private final ValueDisk.Part[] stored = new ValueDisk.Part[ValueDisk.PARTS];
  private int parts;
  private final AtomicInteger partsTaken = new AtomicInteger();

  private int lastAddress;
  private long linkedBytes;

  // Hashes of the addresses as linked and as asked for. They would differ if keys swapped values.
  private int linkedOrder;
  private int readOrder;
  private int partsRead;

  ValueGroup(PageStore store, int pageCount) {
    pages = new ValuePages(store, pageCount);
  }

  public int count() {
    return count;
  }

  public int valueBytes() {
    return valueBytes;
  }

  boolean fits(int length) {
    return pages.fits(length);
  }

  int add(byte[] source, int from, int length) {
    count++;
    valueBytes += length;
    return pages.add(source, from, length);
  }

  /** Takes no more values. */
  void close() {
    pages.trim();
  }

  /** Links the values in the order of the run, which has all of their references and no others. */
  public void follow(MemoryRun run) {
    Chunk chunk = new Chunk();
    ValueRef ref = new ValueRef();
    for (Page page : run.pages()) {
      for (int header = page.from; header < page.to; header = chunk.to()) {
        chunk.read(page.bytes, header);
        for (int from = chunk.from(); ref.find(chunk, from); from = ref.recordTo) {
          link(ref.address, ref.length);
        }
      }
    }
  }

  @NotInlined
  private void link(int address, int length) {
    if (linkedBytes * ValueDisk.PARTS >= (long) parts * valueBytes) {
      firstAddresses[parts++] = address;
    } else {
      pages.setNext(lastAddress, address);
    }
    counts[parts - 1]++;
    lastAddress = address;
    linkedBytes += length;
    linkedOrder = (linkedOrder + address) * ORDER_HASH_FACTOR;
  }

  /** Writes parts until all are taken. Two threads may share the work by both calling this. */
  public void writeTo(ValueDisk disk) throws IOException {
    for (int part = partsTaken.getAndIncrement();
        part < parts;
        part = partsTaken.getAndIncrement()) {
      ValueDisk.Writer out = disk.append(part);
      int address = firstAddresses[part];
      for (int left = counts[part]; left > 0; left--) {
        pages.write(address, out);
        address = pages.next(address);
      }
      stored[part] = out.finish();
    }
  }

  /** Frees its pages, once the values are on disk or in the output. */
  public void free() {
    pages.free();
  }

  /** Writes the run's next value. */
  @NotInlined
  void writeNext(int address, int length, RecordSink out) throws IOException {
    if (!pages.isFreed()) {
      pages.write(address, out);
      return;
    }
    readOrder = (readOrder + address) * ORDER_HASH_FACTOR;
    out.transfer(stored[partsRead], length);
    if (stored[partsRead].isRead() && ++partsRead == parts && readOrder != linkedOrder) {
      throw new IllegalStateException("A merge changed the order of a run's records");
    }
  }
}
