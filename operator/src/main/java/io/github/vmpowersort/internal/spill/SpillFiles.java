package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.Disk;
import io.github.vmpowersort.internal.detach.ValueDisk;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Slices;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The spill files of one task. A spill is its run's pages, as {@link FrameCodec frames}, in {@link
 * Pieces} that are each encrypted if the job asks. It never outlives the task, so its format is
 * private.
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
  private final boolean encrypted;
  private final boolean plain;
  private final LocalFiles files;
  private final Namer namer;
  private final PageStore store;
  private final Slices slices;

  // One thread may write frames while another reads some.
  private final FrameCodec outgoing;
  private final FrameCodec incoming;

  private final int maxOpenReaders;

  /** The writer adds a spill while the merge removes its inputs. */
  private final Set<Pieces> existing = ConcurrentHashMap.newKeySet();

  /** The streams of the piece being written, outermost first. */
  private final Deque<Closeable> writing = new ArrayDeque<>();

  private final Set<SpillReader> reading = new LinkedHashSet<>();
  private @Nullable Closeable values;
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
    encrypted = CryptoUtils.isEncryptedSpillEnabled(conf);
    plain = files.isDirect() && codec == null && !encrypted;
    this.namer = namer;
    this.store = store;
    this.slices = slices;
    this.maxOpenReaders = maxOpenReaders;
    this.files = files;
    outgoing = new FrameCodec(codec, store.pageBytes());
    incoming = new FrameCodec(codec, store.pageBytes());
  }

  @Override
  public Disk.Writer create(long space, long runBytes) throws IOException {
    Path path = namer.name(created++, space);
    Pieces pieces = new Pieces(files, path, runBytes / store.pageBytes());
    existing.add(pieces);
    return new SpillWriter(this, pieces, outgoing, store, slices);
  }

  @Override
  public boolean takesValues() {
    return plain;
  }

  @Override
  public ValueDisk newValueDisk() {
    ValueFiles disk = new ValueFiles(files, bytes -> namer.name(created++, bytes));
    values = disk;
    return disk;
  }

  /** Creates the next file of a spill. The one before must have {@link #endPiece ended}. */
  FSDataOutputStream startPiece(FileName name) throws IOException {
    FSDataOutputStream file = files.createBulk(name);
    writing.push(file);
    if (!encrypted) {
      return file;
    }
    FSDataOutputStream out =
        IntermediateEncryptedStream.wrapIfNecessary(conf, file, false, name.toPath());
    writing.push(out);
    return out;
  }

  void endPiece() throws IOException {
    while (!writing.isEmpty()) {
      writing.getFirst().close();
      writing.pop();
    }
  }

  /** Whether frames are stored as they are, in files that can be {@link #startAside set aside}. */
  public boolean isPlain() {
    return plain;
  }

  /** Creates a plain file beside the one being written, for the caller to close. */
  OutputStream startAside(FileName name) throws IOException {
    return files.createAside(name);
  }

  SpillReader newReader(Pieces pieces, int frames) {
    return new SpillReader(this, pieces, frames, incoming, store);
  }

  /** Opens a piece at {@code position}, or its start if that is 0, closing another if need be. */
  synchronized FSDataInputStream open(SpillReader reader, FileName name, long position)
      throws IOException {
    if (reading.size() >= maxOpenReaders) {
      reading.iterator().next().closeFile();
    }
    FSDataInputStream in = files.open(name, STREAM_BUFFER_BYTES);
    try {
      if (encrypted) {
        in = IntermediateEncryptedStream.wrapIfNecessary(conf, in, name.toPath());
      }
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

  void delete(Pieces spill) throws IOException {
    spill.close();
    existing.remove(spill);
  }

  /**
   * Releases and removes all that is left. It does not throw, as that would hide a first failure.
   */
  @Override
  public void close() {
    List<Closeable> leftovers = new ArrayList<>(writing);
    for (SpillReader reader : reading) {
      leftovers.add(reader::closeFile);
    }
    leftovers.addAll(existing);
    if (values != null) {
      leftovers.add(values);
    }
    leftovers.add(outgoing);
    leftovers.add(incoming);
    writing.clear();
    IOUtils.cleanupWithLogger(LOG, leftovers.toArray(new Closeable[0]));
  }
}
