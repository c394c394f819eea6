package io.github.vmpowersort.internal.store;

import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.FileAccess;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The files of one sort. One run at a time is written, and one thread at a time reads. Every call
 * to a disk goes through its {@link FileAccess}.
 */
public final class RunStore implements Closeable {
  /** The page cache takes both shorter and much longer writes more slowly. */
  public static final int BLOCK_PAGES = 4;

  final FileAccess files;
  final PageAllocator allocator;

  private final SpillDirectory directory;
  private final @Nullable BlockCodec codec;

  /** A writer adds a run while a merge removes its inputs. */
  private final Set<DiskRun> existing = ConcurrentHashMap.newKeySet();

  // Both are allocated by the first spill, which most sorts never make.
  private @Nullable Frames frames;
  private @Nullable ByteBuffer block;

  private int located;
  private boolean closed;

  /** It closes the codec. */
  public RunStore(
      SpillDirectory directory,
      FileAccess files,
      @Nullable BlockCodec codec,
      PageAllocator allocator) {
    this.directory = directory;
    this.files = files;
    this.codec = codec;
    this.allocator = allocator;
  }

  /**
   * A run to write. Its first page creates its first file, so the thread that writes the pages is
   * the one that waits for the host.
   *
   * @param rawBytes about what its pages will hold
   * @param storedBytes about what they will take on disk
   */
  public DiskRun newRun(long rawBytes, long storedBytes) {
    DiskRun run = new DiskRun(this, rawBytes, storedBytes);
    existing.add(run);
    return run;
  }

  /** See {@link SpillDirectory#warmUp}. */
  public void warmUp() {
    Cleanup.quietly(directory::warmUp);
  }

  Path locate(long expectedBytes) throws IOException {
    return directory.locate(located++, expectedBytes);
  }

  synchronized Frames frames() {
    if (frames == null) {
      frames = new Frames(codec, allocator.pageBytes());
    }
    return frames;
  }

  BlockOutput create(Path file) throws IOException {
    if (block == null) {
      block = ByteBuffer.allocateDirect(BLOCK_PAGES * allocator.pageBytes());
    }
    return new BlockOutput(files.create(file), block);
  }

  void forget(DiskRun run) {
    existing.remove(run);
  }

  /** Closes and deletes all that is left. No other thread may be using it. */
  @Override
  public void close() {
    for (DiskRun run : existing) {
      run.discard();
    }
    if (!closed) {
      closed = true;
      Cleanup.quietly(codec);
    }
  }
}
