package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;

/**
 * Framed records of one partition, side by side and in order: what a {@link RunReader} hands to the
 * merge. Knowing the last record lets the merge pass a chunk on after one look.
 *
 * <p>A record that is too long for the rest of its page is <em>split</em>. Each part is a chunk of
 * its own, and all but the last are marked as continued. The first part holds at least the record's
 * two lengths and counts as one record; the others count as none.
 *
 * <p>In a page, a chunk starts with a header: partition (4 bytes), length (2), offset of the last
 * record (2), number of records (2), {@link Links} and marks (1).
 */
public final class Chunk {
  public static final int HEADER_BYTES = 11;

  /** The header's fields of two bytes limit a page. */
  public static final int MAX_PAGE_BYTES = 1 << 16;

  private static final int EXTENT_AT = 4;
  private static final int LAST_RECORD_AT = 6;
  private static final int RECORDS_AT = 8;
  private static final int MARKS_AT = 10;
  private static final int CONTINUED = 1 << Links.BITS;
  private static final int COMPRESSED = CONTINUED << 1;
  private static final byte[] NO_BYTES = {};

  public byte[] bytes = NO_BYTES;
  public int from;
  public int lastRecord;
  public int to;
  public int records;
  public int partition;
  public int links;

  /** Whether its one record goes on in the next chunk. */
  public boolean continued;

  /** Describes records of partition 0 that lie outside any page. */
  public void set(byte[] bytes, int from, int lastRecord, int to, int records) {
    this.bytes = bytes;
    this.from = from;
    this.lastRecord = lastRecord;
    this.to = to;
    this.records = records;
    continued = false;
  }

  /** Describes the chunk whose header is at {@code header}. */
  @NotInlined
  public void read(byte[] page, int header) {
    int start = header + HEADER_BYTES;
    int extent = Bytes.getInt(page, header + EXTENT_AT);
    set(
        page,
        start,
        start + (extent & 0xFFFF),
        start + (extent >>> 16),
        getShort(page, header + RECORDS_AT));
    partition = Bytes.getInt(page, header);
    links = page[header + MARKS_AT] & (CONTINUED - 1);
    continued = (page[header + MARKS_AT] & CONTINUED) != 0;
  }

  /** Writes this description as a header in front of {@link #from}, and returns where that is. */
  @NotInlined
  public int writeHeader() {
    int header = from - HEADER_BYTES;
    assert to - from <= MAX_PAGE_BYTES - HEADER_BYTES && from <= lastRecord && lastRecord < to;
    Bytes.putInt(bytes, header, partition);
    Bytes.putInt(bytes, header + EXTENT_AT, (to - from) << 16 | (lastRecord - from));
    putShort(bytes, header + RECORDS_AT, records);
    bytes[header + MARKS_AT] = (byte) (links | (continued ? CONTINUED : 0));
    return header;
  }

  /**
   * Replaces the records of a chunk in a page with fewer bytes, on their way to a sink. Their
   * number takes the place of the last record's offset, which no sink needs.
   */
  public void replaceWithCompressed(byte[] compressed, int length) {
    System.arraycopy(compressed, 0, bytes, from, length);
    putShort(bytes, from - HEADER_BYTES + LAST_RECORD_AT, length);
    bytes[from - HEADER_BYTES + MARKS_AT] = COMPRESSED;
  }

  /**
   * What {@link #replaceWithCompressed} has left of a chunk in a page, or 0 if it was not called.
   */
  public int compressedLength() {
    return bytes[from - HEADER_BYTES + MARKS_AT] == COMPRESSED ? lastRecord - from : 0;
  }

  /** Lets go of the bytes. */
  public void clear() {
    set(NO_BYTES, 0, 0, 0, 0);
  }

  private static int getShort(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  private static void putShort(byte[] bytes, int at, int value) {
    bytes[at] = (byte) (value >>> 8);
    bytes[at + 1] = (byte) value;
  }
}
