package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.files.HadoopSegments;
import io.github.vmpowersort.hadoop.io.IFileWriter;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.PageWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.IndexRecord;
import org.jspecify.annotations.Nullable;

/** Writes merges as IFile segments of one file, which the caller closes. */
final class NewSegments extends HadoopSegments implements Closeable {
  private final FSDataOutputStream file;
  private final Path path;
  private final IFileWriter writer;
  private final Chunk chunk = new Chunk();
  private int count;
  private @Nullable IndexRecord latest;

  NewSegments(SegmentStore store, FSDataOutputStream file, Path path) throws IOException {
    super(store.job);
    this.file = file;
    this.path = path;
    writer = new IFileWriter(this, store.codec);
  }

  /** Consumes a merge, and returns where its segment lies. */
  IndexRecord write(RecordMerge merge, @Nullable SegmentCombiner combiner, PageAllocator pages)
      throws IOException {
    PageWriter out = new PageWriter(pages, page -> write(page, pages));
    if (combiner == null) {
      merge.drainTo(out, Long.MAX_VALUE);
    } else {
      combiner.combine(merge, out);
    }
    out.finish();
    writer.endBefore(++count);
    return Objects.requireNonNull(latest);
  }

  private void write(Page page, PageAllocator pages) throws IOException {
    for (int header = page.from; header < page.to; header = chunk.to) {
      chunk.read(page.bytes, header);
      writer.write(count, page.bytes, chunk.from, chunk.to - chunk.from);
    }
    pages.release(page);
  }

  @Override
  protected FSDataOutputStream file() {
    return file;
  }

  @Override
  protected Path path() {
    return path;
  }

  @Override
  protected void ended(IndexRecord segment) {
    latest = segment;
  }

  @Override
  public void close() throws IOException {
    writer.close();
    endEncryption();
  }
}
