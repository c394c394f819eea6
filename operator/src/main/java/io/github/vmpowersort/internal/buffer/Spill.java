package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run on disk, and what is needed to plan its merge. */
final class Spill {
  final Disk.Stored file;
  final long records;
  final long bytes;

  /** The {@link Links} that all its segments have. */
  final int links;

  /** The most that its reader holds in spans while a record waits for its turn. */
  final int largestKey;

  /** The most that its reader holds in spans when a record's turn has come. */
  final int largestSpan;

  private Spill(Disk.Stored file, Builder builder, PageWriter written) {
    this.file = file;
    links = written.commonLinks();
    records = written.records();
    bytes = written.bytesHandedOn();
    largestKey = builder.largestKey;
    largestSpan = builder.largestSpan;
  }

  static List<RunReader> readersOf(List<Spill> runs) {
    List<RunReader> readers = new ArrayList<>();
    for (Spill run : runs) {
      readers.add(run.file.reader());
    }
    return readers;
  }

  static long bytesOf(List<Spill> runs) {
    long bytes = 0;
    for (Spill run : runs) {
      bytes += run.bytes;
    }
    return bytes;
  }

  static long storedBytesOf(List<Spill> runs) {
    long bytes = 0;
    for (Spill run : runs) {
      bytes += run.file.storedBytes();
    }
    return bytes;
  }

  /** Measures the spans among the pages that it passes to a file. */
  static final class Builder implements PageOutlet {
    private Disk.@Nullable Writer file;
    private final PageOutlet pages;
    private final int pageBytes;
    private int largestKey;
    private int largestSpan;

    /** For a merge whose pages the writer takes. */
    Builder(Disk disk, long space, long runBytes, Worker writer, PageStore store, int groupPages)
        throws IOException {
      pages = new WriteBehind(page -> file().write(page), writer, store, groupPages);
      pageBytes = store.pageBytes();
      // Hadoop may run a process or two to create a file, so the merge does not wait for it.
      writer.start(() -> file = disk.create(space, runBytes));
    }

    /** For a file that exists, and the outlet that leads to it. */
    Builder(Disk.Writer file, PageOutlet pages, int pageBytes) {
      this.file = file;
      this.pages = pages;
      this.pageBytes = pageBytes;
    }

    private Disk.Writer file() {
      return Objects.requireNonNull(file);
    }

    @Override
    public void accept(Page page) throws IOException {
      if (page.length() > pageBytes) {
        int keyEnd = Chunk.firstKeyEnd(page);
        largestKey = Math.max(largestKey, keyEnd > pageBytes ? keyEnd : 0);
        largestSpan = Math.max(largestSpan, page.length());
      }
      pages.accept(page);
    }

    @Override
    public void expect(long bytes) {
      pages.expect(bytes);
    }

    @Override
    public boolean gathers() {
      return pages.gathers();
    }

    @Override
    public void flush() throws IOException {
      pages.flush();
    }

    Spill finish(PageWriter written) throws IOException {
      pages.flush();
      return new Spill(file().finish(), this, written);
    }
  }
}
