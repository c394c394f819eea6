package io.github.vmpowersort.internal.detach;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import java.io.IOException;
import java.util.Arrays;

/** Values as they came, each running on from page to page. An address counts bytes of all pages. */
final class ValuePages {
  /** A value's length, and the address of another. Aligned, so within one page. */
  static final int HEADER_BYTES = 8;

  private static final int NEXT_AT = 4;

  private final PageStore store;
  private final int pageBytes;
  private Page[] pages;
  private int end;

  ValuePages(PageStore store, int pageCount) {
    this.store = store;
    pageBytes = store.pageBytes();
    pages = new Page[pageCount];
    for (int i = 0; i < pageCount; i++) {
      pages[i] = store.take();
    }
  }

  boolean fits(int length) {
    return HEADER_BYTES + length <= pages.length * pageBytes - end;
  }

  /** Copies a value that {@link #fits}, and returns its address. */
  @NotInlined
  int add(byte[] source, int from, int length) {
    int address = end;
    Bytes.putInt(arrayOf(address), indexOf(address), length);
    for (int done = 0; done < length; ) {
      int at = address + HEADER_BYTES + done;
      int step = Math.min(length - done, pageBytes - at % pageBytes);
      System.arraycopy(source, from + done, arrayOf(at), indexOf(at), step);
      done += step;
    }
    end += HEADER_BYTES + ((length + HEADER_BYTES - 1) & -HEADER_BYTES);
    return address;
  }

  void setNext(int address, int next) {
    Bytes.putInt(arrayOf(address), indexOf(address) + NEXT_AT, next);
  }

  int next(int address) {
    return Bytes.getInt(arrayOf(address), indexOf(address) + NEXT_AT);
  }

  @NotInlined
  void write(int address, ByteSink out) throws IOException {
    int at = address + HEADER_BYTES;
    for (int to = at + Bytes.getInt(arrayOf(address), indexOf(address)); at < to; ) {
      int step = Math.min(to - at, pageBytes - at % pageBytes);
      out.write(arrayOf(at), indexOf(at), step);
      at += step;
    }
  }

  /** Frees the pages that no value has reached. */
  void trim() {
    keep((end + pageBytes - 1) / pageBytes);
  }

  void free() {
    keep(0);
  }

  boolean isFreed() {
    return pages.length == 0;
  }

  private void keep(int count) {
    for (int i = pages.length - 1; i >= count; i--) {
      store.give(pages[i]);
    }
    pages = Arrays.copyOf(pages, count);
  }

  private byte[] arrayOf(int address) {
    return pages[address / pageBytes].bytes;
  }

  private int indexOf(int address) {
    return pages[address / pageBytes].from + address % pageBytes;
  }
}
