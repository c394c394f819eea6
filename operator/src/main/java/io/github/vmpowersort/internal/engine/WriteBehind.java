package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.run.PageSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Has a worker write pages, a group at a time, while the merge goes on to fill the next ones. While
 * there are pages to spare, the merge does not wait for a slow file, such as one being created.
 */
abstract class WriteBehind implements PageSink {
  private final Runs runs;
  private final int groupPages;
  private final Worker writer;
  private List<Page> group = new ArrayList<>();

  WriteBehind(Runs runs, Worker writer) {
    this.runs = runs;
    groupPages = runs.budget.writeGroupPages;
    this.writer = writer;
  }

  /** Writes a page and releases it. One thread at a time calls this, with the pages in order. */
  abstract void write(Page page) throws IOException;

  /** Lets the merging thread take some of the work on a page off a writer that is behind. */
  void whileWriterIsBusy(Page page) throws IOException {}

  @Override
  @NotInlined
  public final void accept(Page page) throws IOException {
    if (!writer.hasThread()) {
      write(page);
      return;
    }
    group.add(page);
    if (writer.isBusy()) {
      whileWriterIsBusy(page);
    }
    if (group.size() >= groupPages && !(writer.isBusy() && hasPagesToSpare())) {
      handOver();
    }
  }

  /**
   * Handing pages over frees none, so the next group must find its own among the spare ones. So
   * must the readers, whose need is known only once the merge has opened.
   */
  private boolean hasPagesToSpare() {
    return runs.allocator.hasSpare(runs.budget.outputPages() + runs.readAheadPages);
  }

  /** Has the worker start on the pages so far. */
  @NotInlined
  final void handOver() throws IOException {
    if (!group.isEmpty()) {
      List<Page> full = group;
      group = new ArrayList<>();
      writer.start(() -> writeAll(full));
    }
  }

  /** Returns once every page so far is written and free. */
  final void flush() throws IOException {
    writer.await();
    writeAll(group);
    group.clear();
  }

  @NotInlined
  private void writeAll(List<Page> pages) throws IOException {
    for (Page page : pages) {
      write(page);
    }
  }
}
