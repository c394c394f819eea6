package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Packs sorted records into chunks and pages, and hands each full page to a sink. */
public final class PageWriter {
  private static final byte[] NO_BYTES = {};

  /** A vector's width. For any rest, {@code arraycopy} takes a branch on each bit of its length. */
  private static final int COPY_STEP_BYTES = 32;

  private final PageStore store;
  private final PageSink sink;
  private @Nullable Page page;
  private byte[] bytes = NO_BYTES;
  private int position;

  /** Equal to {@link #position} while no chunk is open, which sends a record the slow way. */
  private int limit;

  private int chunkHeader;
  private int chunkRecords;
  private int lastRecord;
  private int partition;
  private int links;
  private int commonLinks = ~Links.NONE;
  private long records;
  private long pagesRelinked;
  private long bytesHandedOn;

  public PageWriter(PageStore store, PageSink sink) {
    this.store = store;
    this.sink = sink;
  }

  /**
   * Starts the records of a partition. Partitions must rise; the first is 0 until this is called.
   */
  public void beginSegment(int newPartition, int newLinks) {
    closeChunk();
    partition = newPartition;
    links = newLinks;
    commonLinks &= newLinks;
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
      appendExactly(source, from, length);
    }
  }

  @NotInlined
  private void appendExactly(byte[] source, int from, int length) throws IOException {
    if (length > limit - position) {
      if (length > store.payloadBytes()) {
        appendAsSpan(source, from, length);
        return;
      }
      openChunk(length);
    }
    System.arraycopy(source, from, bytes, advance(length), length);
  }

  /** Counts a record, and returns where it goes. */
  private int advance(int length) {
    lastRecord = position;
    position += length;
    chunkRecords++;
    return lastRecord;
  }

  /** Copies {@code count} framed records, of which the last starts at {@code last}. */
  @NotInlined
  void appendAll(byte[] source, int from, int last, int to, int count) throws IOException {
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

  /** Takes over a span whose one record follows room for a chunk header. */
  public void appendSpan(Page span) throws IOException {
    Chunk.writeExtent(span.bytes, span.from, span.from + Chunk.HEADER_BYTES, span.to, 1);
    passOn(span, 1);
  }

  /** Takes over a page that is one chunk of {@code count} records. */
  void relink(Page whole, int count) throws IOException {
    pagesRelinked++;
    passOn(whole, count);
  }

  /** Hands on the last page. */
  @NotInlined
  public void finish() throws IOException {
    closeChunk();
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

  /** The {@link Links} that all segments have. */
  public int commonLinks() {
    return commonLinks;
  }

  private void appendAsSpan(byte[] source, int from, int length) throws IOException {
    Page span = store.takeSpan(Chunk.HEADER_BYTES + length);
    System.arraycopy(source, from, span.bytes, Chunk.HEADER_BYTES, length);
    span.to = Chunk.HEADER_BYTES + length;
    appendSpan(span);
  }

  private void passOn(Page whole, int count) throws IOException {
    finish();
    Chunk.writeSegment(whole.bytes, whole.from, partition, links);
    records += count;
    handOn(whole);
  }

  private void handOn(Page full) throws IOException {
    bytesHandedOn += full.length();
    sink.accept(full);
  }

  @NotInlined
  private void openChunk(int firstLength) throws IOException {
    closeChunk();
    if (page == null
        || Chunk.HEADER_BYTES + firstLength > page.from + store.pageBytes() - position) {
      finish();
      page = store.take();
      bytes = page.bytes;
      position = page.from;
    }
    chunkHeader = position;
    position += Chunk.HEADER_BYTES;
    limit = page.from + store.pageBytes();
  }

  @NotInlined
  private void closeChunk() {
    if (chunkRecords > 0) {
      Chunk.writeSegment(bytes, chunkHeader, partition, links);
      Chunk.writeExtent(bytes, chunkHeader, lastRecord, position, chunkRecords);
      records += chunkRecords;
      chunkRecords = 0;
    }
    limit = position;
  }
}
