package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.memory.Heap;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sorted run that is a sequence of pages. It is read once, and each page is released when read.
 */
public abstract class PagedRun implements RunReader {
  protected final PageAllocator allocator;

  private @Nullable Page page;
  private int chunkHeader;
  private int chunkTo;
  private long length;
  private long records;
  private int links;
  private long keyBytes;

  protected PagedRun(PageAllocator allocator) {
    this.allocator = allocator;
  }

  /** Takes note of what the run's writer saw, once that has finished. */
  public final void describe(PageWriter written) {
    length = written.bytesHandedOn();
    records = written.records();
    links = written.commonLinks();
    int key = written.longestSplitKey();
    keyBytes = key == 0 ? 0 : Heap.costOf((long) key + Bytes.SLACK);
  }

  /** For what is left of a run that a merge has begun. */
  final void describeRest(long restLength) {
    length = restLength;
    links = Links.NONE;
  }

  @Override
  public final long length() {
    return length;
  }

  /** The {@link Links} that all of its segments have. */
  public final int links() {
    return links;
  }

  /** The most that a merge allocates to put one of its keys together, or 0 if none is split. */
  public final long keyBytes() {
    return keyBytes;
  }

  public static long lengthOf(List<? extends PagedRun> runs) {
    long sum = 0;
    for (PagedRun run : runs) {
      sum += run.length;
    }
    return sum;
  }

  /** How many records they were written with. */
  public static long recordsOf(List<? extends PagedRun> runs) {
    long sum = 0;
    for (PagedRun run : runs) {
      sum += run.records;
    }
    return sum;
  }

  public static long keyBytesOf(List<? extends PagedRun> runs) {
    long sum = 0;
    for (PagedRun run : runs) {
      sum += run.keyBytes;
    }
    return sum;
  }

  /** Hands over the run's next page, or null at the end. */
  protected abstract @Nullable Page nextPage() throws IOException;

  @Override
  @NotInlined
  public final boolean next(Chunk chunk) throws IOException {
    if (page == null || chunkTo >= page.to) {
      return turnPage(chunk);
    }
    show(page, chunkTo, chunk);
    return true;
  }

  @NotInlined
  private boolean turnPage(Chunk chunk) throws IOException {
    chunk.clear();
    releasePage();
    page = nextPage();
    if (page == null) {
      return false;
    }
    show(page, page.from, chunk);
    return true;
  }

  private void show(Page current, int header, Chunk chunk) {
    chunk.read(current.bytes, header);
    assert chunk.to <= current.to : "a chunk reaches past its page";
    chunkHeader = header;
    chunkTo = chunk.to;
  }

  /** Gives up the page that is being read, if there is one. */
  final @Nullable Page takeCurrentPage() {
    Page current = page;
    page = null;
    return current;
  }

  @Override
  public final @Nullable Page detachPage() {
    boolean alone = page != null && chunkHeader == page.from && chunkTo == page.to;
    return alone && chunkTo - chunkHeader >= allocator.pageBytes() / 2 ? takeCurrentPage() : null;
  }

  @Override
  public void close() throws IOException {
    releasePage();
  }

  private void releasePage() {
    Page current = takeCurrentPage();
    if (current != null) {
      allocator.release(current);
    }
  }
}
