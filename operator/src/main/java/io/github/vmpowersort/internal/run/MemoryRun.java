package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sorted run whose pages are in memory. */
public final class MemoryRun extends PagedRun implements PageSink {
  private final Deque<Page> pages = new ArrayDeque<>();

  public MemoryRun(PageAllocator allocator) {
    super(allocator);
  }

  /** The pages that are not yet being read. */
  public int pages() {
    return pages.size();
  }

  public static long pagesOf(List<MemoryRun> runs) {
    long count = 0;
    for (MemoryRun run : runs) {
      count += run.pages();
    }
    return count;
  }

  /** The pages that are not yet being read, to look at. */
  public Iterable<Page> unreadPages() {
    return pages;
  }

  @Override
  @NotInlined
  public void accept(Page page) {
    pages.add(page);
  }

  /**
   * Makes a run of what a merge has left, starting with the chunk at {@code header} in the page
   * that it was reading. Returns false if nothing is left.
   */
  public boolean rewindTo(int header) {
    Page current = takeCurrentPage();
    if (current != null) {
      current.from = header;
      pages.addFirst(current);
    }
    long rest = 0;
    for (Page page : pages) {
      rest += page.length();
    }
    describeRest(rest);
    return rest > 0;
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
  public void close() throws IOException {
    super.close();
    while (!pages.isEmpty()) {
      allocator.release(pages.remove());
    }
  }
}
