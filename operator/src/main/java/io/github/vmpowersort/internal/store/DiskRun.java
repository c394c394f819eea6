package io.github.vmpowersort.internal.store;

import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.run.PageSink;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.PagedRun;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A run whose pages are {@link Frames} in files. It is written once and then read once.
 *
 * <p>It is cut into <em>pieces</em>, and each is deleted as soon as it has been read. So the disk
 * space and page cache that a merge frees become its output's, as pages do in memory. One file
 * could not do that: Java can cut a file short, but cannot free its start.
 */
public final class DiskRun extends PagedRun implements PageSink {
  /** A merge then holds little of a run that it no longer needs. */
  private static final int USUAL_PIECES = 32;

  /** Enough to be worth creating a file for. */
  private static final int MIN_FRAMES_PER_PIECE = 64;

  private final RunStore store;
  private final long expectedBytes;
  private final int framesPerPiece;
  private final byte[] nextHeader = new byte[Frames.HEADER_BYTES];
  private final Deque<Page> readAhead = new ArrayDeque<>(1);
  private @Nullable Path path;
  private @Nullable BlockOutput out;
  private @Nullable ReadableByteChannel in;

  // The pieces in [firstPiece, endPiece) may exist.
  private int firstPiece;
  private int endPiece;

  private int framesWritten;
  private long storedBytes;
  private int framesRead;
  private long positionInPiece;
  private int pagesPerRead = 1;
  private boolean keepsFileOpen = true;

  DiskRun(RunStore store, long rawBytes, long expectedBytes) {
    super(store.allocator);
    this.store = store;
    this.expectedBytes = expectedBytes;
    long share = Math.max(MIN_FRAMES_PER_PIECE, rawBytes / allocator.pageBytes() / USUAL_PIECES);
    framesPerPiece = store.files.createsCheaply() ? (int) share : Integer.MAX_VALUE;
  }

  /** Writes the page, and releases it. */
  @Override
  @NotInlined
  public void accept(Page page) throws IOException {
    if (out == null) {
      beginPiece();
    }
    storedBytes += store.frames().write(Objects.requireNonNull(out), framesWritten++, page);
    allocator.release(page);
    if (framesWritten % framesPerPiece == 0) {
      endPiece();
    }
  }

  @NotInlined
  private void beginPiece() throws IOException {
    if (path == null) {
      path = store.locate(expectedBytes);
    }
    out = store.create(piece(endPiece++));
  }

  @NotInlined
  private void endPiece() throws IOException {
    if (out != null) {
      out.close();
      out = null;
    }
  }

  /** Ends the writing, once all pages of a finished writer have been accepted. */
  public void finish(PageWriter written) throws IOException {
    endPiece();
    describe(written);
  }

  /** What it takes on disk, which is less than its length if it is compressed. */
  public long storedBytes() {
    return storedBytes;
  }

  /**
   * Has it open its file only to read so many pages, for a merge with more runs than open files.
   */
  public void readInVisits(int pages) {
    pagesPerRead = pages;
    keepsFileOpen = false;
  }

  @Override
  protected @Nullable Page nextPage() throws IOException {
    if (readAhead.isEmpty()) {
      while (readAhead.size() < pagesPerRead && framesRead < framesWritten) {
        readFrame();
      }
      if (!keepsFileOpen) {
        closeInput();
      }
    }
    return readAhead.poll();
  }

  @NotInlined
  private void readFrame() throws IOException {
    Page page = allocator.take();
    readAhead.add(page);
    boolean endsPiece = (framesRead + 1) % framesPerPiece == 0 || framesRead + 1 == framesWritten;
    try {
      if (in == null) {
        in = openInput();
      }
      if (positionInPiece == 0) {
        store.frames().readHeader(in, nextHeader);
        positionInPiece = Frames.HEADER_BYTES;
      }
      positionInPiece += store.frames().read(in, nextHeader, framesRead++, !endsPiece, page);
    } catch (IOException e) {
      String reason = e.getMessage() == null ? e.toString() : e.getMessage();
      throw new IOException("Cannot read the spill " + piece(firstPiece) + ": " + reason, e);
    }
    if (endsPiece) {
      deletePiece();
    }
  }

  /** Inlined, the JDK's code for opening a file would take the JIT a third of a second. */
  @NotInlined
  private ReadableByteChannel openInput() throws IOException {
    return store.files.open(piece(firstPiece), positionInPiece);
  }

  @NotInlined
  private void deletePiece() throws IOException {
    closeInput();
    positionInPiece = 0;
    store.files.delete(piece(firstPiece));
    firstPiece++;
  }

  @NotInlined
  private void closeInput() throws IOException {
    ReadableByteChannel open = in;
    if (open != null) {
      in = null;
      open.close();
    }
  }

  private Path piece(int number) {
    Path first = Objects.requireNonNull(path);
    return number == 0 ? first : first.resolveSibling(first.getFileName() + "." + number);
  }

  @Override
  public void close() throws IOException {
    super.close();
    while (!readAhead.isEmpty()) {
      allocator.release(readAhead.remove());
    }
    discard();
  }

  /** Closes and deletes its files, whatever state they are in. */
  void discard() {
    if (out != null) {
      out.abandon();
    }
    Cleanup.quietly(this::closeInput);
    for (; firstPiece < endPiece; firstPiece++) {
      Cleanup.quietly(() -> store.files.delete(piece(firstPiece)));
    }
    store.forget(this);
  }
}
