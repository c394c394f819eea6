package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.Disk;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Slices;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The spill files of one task. A spill is its run's pages, as {@link FrameCodec frames}, encrypted
 * as one stream if the job asks. It never outlives the task, so its format is private.
 */
public final class SpillFiles implements Disk, Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(SpillFiles.class);

  /** Frames pass the stream's buffer by, so it need only hold a header. */
  private static final int STREAM_BUFFER_BYTES = 64;

  /** Names a task's next file, in a local directory that has room for it. */
  @FunctionalInterface
  public interface Namer {
    Path name(int number, long expectedBytes) throws IOException;
  }

  private final Configuration conf;
  private final LocalFiles files;
  private final Namer namer;
  private final PageStore store;
  private final Slices slices;

  // One thread may write frames while another reads some.
  private final FrameCodec outgoing;
  private final FrameCodec incoming;

  private final int maxOpenReaders;

  /** The writer adds a file while the merge removes its inputs. */
  private final Set<Path> existing = ConcurrentHashMap.newKeySet();

  private final Set<Closeable> writing = new LinkedHashSet<>();
  private final Set<SpillReader> reading = new LinkedHashSet<>();
  private int created;

  public SpillFiles(
      Configuration conf,
      LocalFiles files,
      Namer namer,
      PageStore store,
      Slices slices,
      @Nullable CompressionCodec codec,
      int maxOpenReaders) {
    this.conf = conf;
    this.namer = namer;
    this.store = store;
    this.slices = slices;
    this.maxOpenReaders = maxOpenReaders;
    this.files = files;
    outgoing = new FrameCodec(codec, store.pageBytes());
    incoming = new FrameCodec(codec, store.pageBytes());
  }

  @Override
  public Disk.Writer create(long expectedBytes) throws IOException {
    Path path = namer.name(created++, expectedBytes);
    existing.add(path);
    FSDataOutputStream file = files.createBulk(path);
    writing.add(file);
    FSDataOutputStream out = IntermediateEncryptedStream.wrapIfNecessary(conf, file, false, path);
    writing.add(out);
    return new SpillWriter(path, file, out);
  }

  /** Opens a spill at {@code position}, or its start if that is 0, closing another if need be. */
  synchronized FSDataInputStream open(SpillReader reader, Path path, long position)
      throws IOException {
    if (reading.size() >= maxOpenReaders) {
      reading.iterator().next().closeFile();
    }
    FSDataInputStream in = files.open(path, STREAM_BUFFER_BYTES);
    try {
      in = IntermediateEncryptedStream.wrapIfNecessary(conf, in, path);
      if (position > 0) {
        in.seek(position);
      }
    } catch (Throwable e) {
      IOUtils.cleanupWithLogger(LOG, in);
      throw e;
    }
    reading.add(reader);
    return in;
  }

  synchronized void closed(SpillReader reader) {
    reading.remove(reader);
  }

  void delete(Path path) throws IOException {
    files.delete(path);
    existing.remove(path);
  }

  /**
   * Releases and removes all that is left. It does not throw, as that would hide a first failure.
   */
  @Override
  public void close() {
    List<Closeable> leftovers = new ArrayList<>(writing);
    Collections.reverse(leftovers);
    for (SpillReader reader : reading) {
      leftovers.add(reader::closeFile);
    }
    for (Path path : existing) {
      leftovers.add(() -> delete(path));
    }
    leftovers.add(outgoing);
    leftovers.add(incoming);
    writing.clear();
    IOUtils.cleanupWithLogger(LOG, leftovers.toArray(new Closeable[0]));
  }

  private final class SpillWriter implements Disk.Writer {
    private final Path path;
    private final FSDataOutputStream file;
    private final FSDataOutputStream out;
    private final SliceMarks marks = new SliceMarks(slices);
    private int frameCount;

    SpillWriter(Path path, FSDataOutputStream file, FSDataOutputStream out) {
      this.path = path;
      this.file = file;
      this.out = out;
    }

    @Override
    public void write(Page page) throws IOException {
      long start = file.getPos();
      for (int from = page.from; from < page.to; ) {
        int length = Math.min(page.to - from, store.pageBytes());
        outgoing.write(out, frameCount++, page.bytes, from, length);
        from += length;
      }
      marks.add(Chunk.firstPartition(page), start, file.getPos());
    }

    @Override
    public Disk.Stored finish() throws IOException {
      long storedBytes = out.getPos();
      out.close();
      if (out != file) {
        file.close();
      }
      writing.remove(out);
      writing.remove(file);
      SpillReader reader = new SpillReader(SpillFiles.this, path, frameCount, incoming, store);
      return new StoredSpill(path, reader, marks, storedBytes);
    }
  }

  private final class StoredSpill implements Disk.Stored {
    private final Path path;
    private final SpillReader reader;
    private final SliceMarks marks;
    private final long storedBytes;

    StoredSpill(Path path, SpillReader reader, SliceMarks marks, long storedBytes) {
      this.path = path;
      this.reader = reader;
      this.marks = marks;
      this.storedBytes = storedBytes;
    }

    @Override
    public RunReader reader() {
      return reader;
    }

    @Override
    public long storedBytes() {
      return storedBytes;
    }

    @Override
    public RunReader readSlice(int slice) {
      return reader.slice(marks, slice);
    }

    @Override
    public void dropSlices(int first) throws IOException {
      long needed = marks.bytesBefore(first);
      // Ext4 takes a file cut to nothing for one being replaced, and starts to flush it.
      if (needed > 0 && needed < storedBytes) {
        files.truncate(path, needed);
      }
    }
  }
}
