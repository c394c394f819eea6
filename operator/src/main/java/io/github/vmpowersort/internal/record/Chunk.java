package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;

/**
 * One or more whole records of one partition, side by side and in order: what a {@link RunReader}
 * hands to the merge. Knowing the last record lets the merge pass a chunk on after one look.
 *
 * <p>In a page, a chunk starts with a header: partition (4 bytes), length (4), number of records
 * (2), offset of the last record (2), {@link Links} (1).
 */
public final class Chunk {
  public static final int HEADER_BYTES = 13;

  /** The header's two short fields limit a page, though not a span of one record. */
  public static final int MAX_PAGE_BYTES = 1 << 16;

  private static final int LENGTH_AT = 4;
  private static final int COUNTS_AT = 8;
  private static final int LINKS_AT = 12;
  private static final byte[] NO_BYTES = {};

  byte[] bytes = NO_BYTES;
  int from;
  int lastRecord;
  int to;
  int records;
  int partition;
  int links;

  /** The chunk is one large record, and {@link #bytes} holds no more than its lengths and key. */
  boolean valuePending;

  /** Describes records of partition 0 that lie outside any page. */
  public void set(byte[] bytes, int from, int lastRecord, int to, int records) {
    this.bytes = bytes;
    this.from = from;
    this.lastRecord = lastRecord;
    this.to = to;
    this.records = records;
  }

  /** Says whether the merge must ask the reader for the value of this chunk's one record. */
  public void setValuePending(boolean pending) {
    valuePending = pending;
  }

  /** Describes the chunk whose header is at {@code header}. */
  @NotInlined
  public void read(byte[] page, int header) {
    int start = header + HEADER_BYTES;
    int counts = Bytes.getInt(page, header + COUNTS_AT);
    set(page, start, start + (counts & 0xFFFF), start + lengthAt(page, header), counts >>> 16);
    partition = Bytes.getInt(page, header);
    links = page[header + LINKS_AT];
  }

  public static int firstPartition(Page page) {
    return Bytes.getInt(page.bytes, page.from);
  }

  /** How far into the page its first chunk ends. The page may hold just the start of it. */
  public static int firstChunkEnd(Page page) {
    return HEADER_BYTES + lengthAt(page.bytes, page.from);
  }

  /** How far into the page its first key ends. The page may hold just the start of it. */
  public static int firstKeyEnd(Page page) {
    int record = page.from + HEADER_BYTES;
    return Framing.keyFrom(page.bytes, record) - page.from + Framing.lengthAt(page.bytes, record);
  }

  private static int lengthAt(byte[] page, int header) {
    return Bytes.getInt(page, header + LENGTH_AT);
  }

  static void writeExtent(byte[] page, int header, int lastRecord, int to, int records) {
    int start = header + HEADER_BYTES;
    Bytes.putInt(page, header + LENGTH_AT, to - start);
    Bytes.putInt(page, header + COUNTS_AT, records << 16 | (lastRecord - start));
  }

  static void writeSegment(byte[] page, int header, int partition, int links) {
    Bytes.putInt(page, header, partition);
    page[header + LINKS_AT] = (byte) links;
  }

  /** Lets go of the bytes, which may be a large record. */
  public void clear() {
    set(NO_BYTES, 0, 0, 0, 0);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int partition() {
    return partition;
  }
}
