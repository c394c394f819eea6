package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes pages on the merging thread, but gathers a whole piece for an assistant while the merge is
 * behind. The kernel fills two files at once, but not two parts of one.
 *
 * <p>Gathered pages take the place of those that the merge has read. So they cost at most a page
 * for each of its runs, and the room that is left empty in them.
 */
final class WriteAside implements PageOutlet {
  private final Disk.Writer file;
  private final Worker assistant;
  private final PageStore store;
  private final long maxEmptyBytes;
  private final List<Page> gathered = new ArrayList<>();
  private volatile long expectedBytes;
  private long acceptedBytes;
  private int piecePages;
  private long emptyBytes;

  WriteAside(Disk.Writer file, Worker assistant, PageStore store, int maxEmptyPages) {
    this.file = file;
    this.assistant = assistant;
    this.store = store;
    maxEmptyBytes = (long) maxEmptyPages * store.pageBytes();
  }

  @Override
  public void expect(long bytes) {
    expectedBytes = bytes;
  }

  @Override
  public boolean gathers() {
    return true;
  }

  @Override
  @NotInlined
  public void accept(Page page) throws IOException {
    if (gathered.isEmpty()) {
      piecePages = pagesToGather();
      emptyBytes = 0;
    }
    gathered.add(page);
    acceptedBytes += page.length();
    emptyBytes += store.pageBytes() - page.length();
    if (piecePages == 0 || emptyBytes > maxEmptyBytes || !store.hasPagesToSpare(0)) {
      writeGathered();
    } else if (gathered.size() == piecePages) {
      assistant.start(file.setAside(new ArrayList<>(gathered), store::give));
      gathered.clear();
    }
  }

  private int pagesToGather() {
    int pages = file.piecePages();
    boolean behind = expectedBytes - acceptedBytes >= (long) pages * store.pageBytes();
    return file.isBetweenPieces() && behind && !assistant.isBusy() ? pages : 0;
  }

  private void writeGathered() throws IOException {
    for (Page page : gathered) {
      file.write(page);
      store.give(page);
    }
    gathered.clear();
  }

  @Override
  public void flush() throws IOException {
    writeGathered();
    assistant.await();
  }
}
