package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sorted run in pages of the store. Reading it consumes it. */
public final class MemoryRun extends PagedRunReader implements PageSink {
  private final PageStore store;
  private final Deque<Page> pages = new ArrayDeque<>();
  private long bytes;

  public MemoryRun(PageStore store) {
    super(store);
    this.store = store;
  }

  public static long bytesOf(List<MemoryRun> runs) {
    long bytes = 0;
    for (MemoryRun run : runs) {
      bytes += run.length();
    }
    return bytes;
  }

  public static long unreadPagesOf(List<MemoryRun> runs) {
    long count = 0;
    for (MemoryRun run : runs) {
      count += run.unreadPages();
    }
    return count;
  }

  /** The pages that are not yet read, to look at. */
  public Iterable<Page> pages() {
    return pages;
  }

  public int unreadPages() {
    return pages.size();
  }

  /** The bytes that it had before it was read. */
  @Override
  public long length() {
    return bytes;
  }

  @Override
  @NotInlined
  public void accept(Page page) {
    pages.add(page);
    bytes += page.length();
  }

  /**
   * Makes a run of what a merge has left, starting with the chunk at {@code header} in the page
   * that it was reading. Returns false if nothing is left.
   */
  public boolean rewindTo(int header) {
    Page rest = unreadFrom(header);
    if (rest != null) {
      pages.addFirst(rest);
    }
    bytes = 0;
    for (Page page : pages) {
      bytes += page.length();
    }
    return bytes > 0;
  }

  /**
   * Takes from an unread run the pages that may hold this partition or later ones. A page that
   * starts with an earlier one then belongs to both runs.
   */
  public MemoryRun cutOff(int partition) {
    MemoryRun tail = new MemoryRun(store);
    while (!pages.isEmpty()) {
      Page last = pages.getLast();
      tail.pages.addFirst(last);
      tail.bytes += last.length();
      if (Chunk.firstPartition(last) < partition) {
        store.share(last);
        break;
      }
      bytes -= pages.removeLast().length();
    }
    return tail;
  }

  /** Hands all its pages to another sink. */
  public void moveTo(PageSink sink) throws IOException {
    while (!pages.isEmpty()) {
      sink.accept(pages.remove());
    }
  }

  @Override
  protected @Nullable Page nextPage() {
    return pages.poll();
  }

  @Override
  protected Page complete(Page start) {
    throw new IllegalStateException("a page in memory is always whole");
  }

  @Override
  public void close() throws IOException {
    super.close();
    moveTo(store::give);
  }
}
