package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Packs sorted records into {@link Chunk}s and pages, and hands each full page to a sink. */
public final class PageWriter implements PartSink {
  private static final byte[] NO_BYTES = {};

  /** A vector's width. For any rest, {@code arraycopy} takes a branch on each bit of its length. */
  private static final int COPY_STEP_BYTES = 32;

  /** No record or key of up to this part of a page is split, so a page wastes no more than that. */
  private static final int UNSPLIT_SHARE = 64;

  private final PageAllocator allocator;
  private final PageSink sink;
  private final int unsplitBytes;
  private final Chunk chunk = new Chunk();
  private @Nullable Page page;
  private byte[] bytes = NO_BYTES;
  private int position;

  /** Equal to {@link #position} while no chunk is open, which sends a record the slow way. */
  private int limit;

  private int chunkFrom;
  private int chunkRecords;
  private int lastRecord;
  private int commonLinks = ~Links.NONE;
  private int longestSplitKey;
  private long records;
  private long pagesRelinked;
  private long bytesHandedOn;

  public PageWriter(PageAllocator allocator, PageSink sink) {
    this.allocator = allocator;
    this.sink = sink;
    unsplitBytes = unsplitBytes(allocator.pageBytes());
    assert allocator.pageBytes() <= Chunk.MAX_PAGE_BYTES;
  }

  private static int unsplitBytes(int pageBytes) {
    return Math.max(Framing.MAX_HEADER_BYTES, pageBytes / UNSPLIT_SHARE);
  }

  /** The most pages that one writer fills with framed records of so many bytes and partitions. */
  public static long pagesFor(long recordBytes, int segments, int pageBytes) {
    // A page may hold the end of a split record, whole records, and the start of another.
    int leastFill = pageBytes - unsplitBytes(pageBytes) - 4 * Chunk.HEADER_BYTES;
    return (recordBytes + (long) segments * Chunk.HEADER_BYTES) / leastFill + 1;
  }

  /**
   * Starts the records of a partition. Partitions must rise; the first is 0 until this is called.
   */
  public void beginSegment(int partition, int links) {
    assert partition >= chunk.partition : "partitions must rise";
    closeChunk(false);
    chunk.partition = partition;
    chunk.links = links;
    commonLinks &= links;
  }

  /** Copies the framed record {@code [from, to)}. */
  public void append(byte[] source, int from, int to) throws IOException {
    int length = to - from;
    int room = Math.min(limit - position, source.length - from);
    // What follows the record comes along, into the part of this page that is still free.
    if (length <= Bytes.SHORT_COPY_BYTES && room >= Bytes.SHORT_COPY_BYTES) {
      Bytes.copyShort(source, from, bytes, advance(length));
    } else if (length <= (room & -COPY_STEP_BYTES)) {
      int padded = (length + COPY_STEP_BYTES - 1) & -COPY_STEP_BYTES;
      System.arraycopy(source, from, bytes, advance(length), padded);
    } else {
      appendExactly(source, from, to);
    }
  }

  @NotInlined
  private void appendExactly(byte[] source, int from, int to) throws IOException {
    beginRecord(to - from, Framing.keyFrom(source, from) - from + Framing.lengthAt(source, from));
    appendPart(source, from, to);
    endRecord();
  }

  /** Counts a record, and returns where it goes. */
  private int advance(int length) {
    lastRecord = position;
    position += length;
    chunkRecords++;
    return lastRecord;
  }

  /** Starts a framed record that comes in parts, and whose key ends after {@code keyEnd} bytes. */
  @NotInlined
  public void beginRecord(int length, int keyEnd) throws IOException {
    if (length > limit - position) {
      openChunk(Math.min(length <= unsplitBytes ? length : keyEnd, unsplitBytes));
      noteKey(keyEnd, limit - position);
    }
    advance(0);
  }

  /** Takes note of a key that ends after {@code keyEnd} bytes of a record with this first part. */
  public void noteKey(int keyEnd, int firstPartBytes) {
    if (keyEnd > firstPartBytes) {
      longestSplitKey = Math.max(longestSplitKey, keyEnd);
    }
  }

  @Override
  @NotInlined
  public void appendPart(byte[] source, int from, int to) throws IOException {
    int next = from;
    while (to - next > limit - position) {
      System.arraycopy(source, next, bytes, position, limit - position);
      next += limit - position;
      position = limit;
      closeChunk(true);
      openChunk(1);
    }
    System.arraycopy(source, next, bytes, position, to - next);
    position += to - next;
  }

  /** Ends the record that came in parts. */
  public void endRecord() {
    if (chunkRecords == 0) {
      closeChunk(false);
    }
  }

  /** Copies {@code count} whole framed records, of which the last starts at {@code last}. */
  @NotInlined
  public void appendAll(byte[] source, int from, int last, int to, int count) throws IOException {
    int next = from;
    int left = count;
    for (; left > 0 && to - next > limit - position; left--) {
      int end = Framing.recordTo(source, next);
      append(source, next, end);
      next = end;
    }
    if (left > 0) {
      System.arraycopy(source, next, bytes, position, to - next);
      lastRecord = position + last - next;
      position += to - next;
      chunkRecords += left;
    }
  }

  /** Takes over a page that is all one chunk of whole records. */
  public void relink(Page whole, Chunk content) throws IOException {
    finish();
    chunk.set(content.bytes, content.from, content.lastRecord, content.to, content.records);
    chunk.writeHeader();
    records += content.records;
    pagesRelinked++;
    handOn(whole);
  }

  /** Hands on the last page. */
  @NotInlined
  public void finish() throws IOException {
    closeChunk(false);
    Page full = page;
    if (full != null) {
      page = null;
      bytes = NO_BYTES;
      full.to = position;
      handOn(full);
    }
  }

  /** The records written, once finished. */
  public long records() {
    return records;
  }

  public long bytesHandedOn() {
    return bytesHandedOn;
  }

  public long pagesRelinked() {
    return pagesRelinked;
  }

  int commonLinks() {
    return commonLinks;
  }

  int longestSplitKey() {
    return longestSplitKey;
  }

  private void handOn(Page full) throws IOException {
    bytesHandedOn += full.length();
    chunk.clear();
    sink.accept(full);
  }

  @NotInlined
  private void openChunk(int leastBytes) throws IOException {
    closeChunk(false);
    if (page == null || Chunk.HEADER_BYTES + leastBytes > page.limit - position) {
      finish();
      page = allocator.take();
      bytes = page.bytes;
      position = page.from;
    }
    position += Chunk.HEADER_BYTES;
    chunkFrom = position;
    lastRecord = position;
    limit = page.limit;
  }

  @NotInlined
  private void closeChunk(boolean continued) {
    if (position > chunkFrom) {
      chunk.set(bytes, chunkFrom, lastRecord, position, chunkRecords);
      chunk.continued = continued;
      chunk.writeHeader();
      records += chunkRecords;
      chunkRecords = 0;
    }
    chunkFrom = position;
    limit = position;
  }
}
