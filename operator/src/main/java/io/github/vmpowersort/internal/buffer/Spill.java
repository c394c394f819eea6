package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.RunReader;
import java.io.IOException;

/** A run on disk, and what is needed to plan its merge. */
final class Spill {
  final RunReader reader;
  final long bytes;

  /** The {@link Links} that all its segments have. */
  final int links;

  /** The most that its reader holds in spans while a record waits for its turn. */
  final int largestKey;

  /** The most that its reader holds in spans when a record's turn has come. */
  final int largestSpan;

  private Spill(RunReader reader, Builder builder, int links) {
    this.reader = reader;
    this.links = links;
    bytes = builder.bytes;
    largestKey = builder.largestKey;
    largestSpan = builder.largestSpan;
  }

  /** Measures the pages that it passes to a file. */
  static final class Builder implements PageSink {
    private final Disk.Writer file;
    private final int pageBytes;
    private long bytes;
    private int largestKey;
    private int largestSpan;

    Builder(Disk.Writer file, int pageBytes) {
      this.file = file;
      this.pageBytes = pageBytes;
    }

    @Override
    public void accept(Page page) throws IOException {
      bytes += page.length();
      if (page.length() > pageBytes) {
        int keyEnd = Chunk.firstKeyEnd(page);
        largestKey = Math.max(largestKey, keyEnd > pageBytes ? keyEnd : 0);
        largestSpan = Math.max(largestSpan, page.length());
      }
      file.accept(page);
    }

    Spill finish(int links) throws IOException {
      return new Spill(file.finish(), this, links);
    }
  }
}
