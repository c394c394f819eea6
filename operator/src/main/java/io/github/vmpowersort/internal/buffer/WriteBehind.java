package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Has a worker write pages while the merge goes on to fill the next ones. The merging thread frees
 * each group of pages when it hands over the next. While the store has pages to spare, it does not
 * wait for a slow file.
 */
final class WriteBehind implements PageOutlet {
  private final PageFile file;
  private final Worker writer;
  private final PageStore store;
  private final int groupPages;
  private List<Page> filling = new ArrayList<>();
  private List<Page> writing = new ArrayList<>();

  WriteBehind(PageFile file, Worker writer, PageStore store, int groupPages) {
    this.file = file;
    this.writer = writer;
    this.store = store;
    this.groupPages = groupPages;
  }

  @Override
  @NotInlined
  public void accept(Page page) throws IOException {
    filling.add(page);
    if (page.length() > store.pageBytes()) {
      flush(); // the budget allows for one large record at a time
    } else if (filling.size() >= groupPages && !mayQueue()) {
      freeWritten();
      List<Page> group = filling;
      filling = writing;
      writing = group;
      writer.start(() -> write(group));
    }
  }

  /** Handing pages over may free none, so the next group must find its own among the idle ones. */
  private boolean mayQueue() {
    return store.hasPagesToSpare(groupPages) && writer.isBusy();
  }

  @Override
  public void flush() throws IOException {
    freeWritten();
    write(filling);
    free(filling);
  }

  private void write(List<Page> pages) throws IOException {
    for (Page page : pages) {
      file.write(page);
    }
  }

  private void freeWritten() throws IOException {
    writer.await();
    free(writing);
  }

  private void free(List<Page> pages) {
    for (Page page : pages) {
      store.give(page);
    }
    pages.clear();
  }
}
