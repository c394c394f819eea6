package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PagedRunReader;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Worker;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Stands in for a file by keeping copies of pages outside the store. */
class HeapFile extends PagedRunReader implements Disk.Writer, Disk.Stored {
  private final PageStore store;
  private final Runnable onFinish;
  private final Deque<byte[]> copies = new ArrayDeque<>();

  HeapFile(PageStore store, Runnable onFinish) {
    super(store);
    this.onFinish = onFinish;
    this.store = store;
  }

  @Override
  public void write(Page page) {
    copies.add(Arrays.copyOfRange(page.bytes, page.from, page.to));
  }

  @Override
  public boolean isBetweenPieces() {
    return false;
  }

  @Override
  public int piecePages() {
    return 0;
  }

  @Override
  public Worker.Step setAside(List<Page> piece, PageSink written) {
    throw new AssertionError("this file has no pieces");
  }

  @Override
  public Disk.Stored finish() {
    onFinish.run();
    return this;
  }

  @Override
  public RunReader reader() {
    return this;
  }

  @Override
  public long storedBytes() {
    return 0;
  }

  @Override
  public RunReader readSlice(int slice) {
    throw new AssertionError("these maps are never sliced");
  }

  @Override
  public void dropSlices(int first) {
    throw new AssertionError("these maps are never sliced");
  }

  @Override
  protected Page nextPage() {
    byte[] copy = copies.poll();
    if (copy == null) {
      return null;
    }
    Page page = store.take();
    System.arraycopy(copy, 0, page.bytes, page.from, copy.length);
    page.to += copy.length;
    return page;
  }

  @Override
  protected Page complete(Page start) {
    throw new AssertionError("no record is larger than a page");
  }
}
