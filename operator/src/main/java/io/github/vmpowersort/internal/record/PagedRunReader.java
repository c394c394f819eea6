package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the chunks of a run that is a sequence of pages, and frees each page once it is read. */
public abstract class PagedRunReader implements RunReader {
  private final PageStore store;
  private @Nullable Page page;
  private int chunkHeader;
  private int chunkTo;

  protected PagedRunReader(PageStore store) {
    this.store = store;
  }

  /**
   * Hands over the run's next page, or null at the end. Of a record larger than a page it may hold
   * just the start, up to the end of the key at least.
   */
  protected abstract @Nullable Page nextPage() throws IOException;

  /** Hands over the whole span of which {@code start} is the start. */
  protected abstract Page complete(Page start) throws IOException;

  @Override
  @NotInlined
  public final boolean next(Chunk chunk) throws IOException {
    if (page == null || chunkTo >= page.to) {
      return turnPage(chunk);
    }
    describe(page, chunkTo, chunk);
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
    describe(page, page.from, chunk);
    return true;
  }

  /** Hands back the current page, from the chunk at {@code header} on, if there is one. */
  final @Nullable Page unreadFrom(int header) {
    if (page == null) {
      return null;
    }
    Page rest = new Page(page.bytes, header, page.number);
    rest.to = page.to;
    page = null;
    return rest;
  }

  @Override
  public final void loadValue(Chunk chunk) throws IOException {
    Page whole = complete(Objects.requireNonNull(page));
    releasePage();
    page = whole;
    describe(whole, whole.from, chunk);
  }

  private void describe(Page current, int header, Chunk chunk) {
    chunk.read(current.bytes, header);
    chunk.valuePending = chunk.to - current.to > 0;
    chunkHeader = header;
    chunkTo = chunk.to;
  }

  @Override
  public final @Nullable Page detachPage() {
    Page whole = page;
    if (whole == null
        || chunkHeader != whole.from
        || chunkTo != whole.to
        || whole.length() < store.pageBytes() / 2) {
      return null;
    }
    page = null;
    return whole;
  }

  @Override
  public void close() throws IOException {
    releasePage();
  }

  private void releasePage() {
    if (page != null) {
      store.give(page);
      page = null;
    }
  }
}
