package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.io.PlainLocalFileSystem;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk, which counts files and calls, and fails when told to. */
public class WatchedDisk extends RawLocalFileSystem {
  static final String FAILURE = "the disk failed on purpose";

  final AtomicInteger openFiles = new AtomicInteger();
  final AtomicInteger mostOpenFiles = new AtomicInteger();
  final AtomicInteger filesCreated = new AtomicInteger();
  public final AtomicInteger calls = new AtomicInteger();

  /** The number of the open, create, write or close that is to fail; the first is 1. */
  volatile int failingCall;

  /** A plain one passes for Hadoop's own, whose files are read unwatched. */
  public static WatchedDisk create(boolean plain) {
    return plain ? new Plain() : new WatchedDisk();
  }

  private static final class Plain extends WatchedDisk implements PlainLocalFileSystem {}

  /** The total of all disks of this class, as Hadoop keeps it. */
  public long bytesRead() {
    return statistics.getBytesRead();
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    call();
    FSDataInputStream file = super.open(path, bufferSize);
    opened();
    return new FSDataInputStream(file) {
      @Override
      public void close() throws IOException {
        openFiles.decrementAndGet();
        super.close();
      }
    };
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    call();
    OutputStream file = super.createOutputStreamWithMode(path, append, mode);
    opened();
    filesCreated.incrementAndGet();
    return new FilterOutputStream(file) {
      private boolean closed;

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        call();
        file.write(bytes, from, length);
      }

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          openFiles.decrementAndGet();
          file.close();
          call();
        }
      }
    };
  }

  /** Without its native library, Hadoop starts a process for this. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  long bytesReadByThisThread() {
    return statistics.getThreadStatistics().getBytesRead();
  }

  private void opened() {
    mostOpenFiles.accumulateAndGet(openFiles.incrementAndGet(), Math::max);
  }

  private void call() throws IOException {
    if (calls.incrementAndGet() == failingCall) {
      throw new IOException(FAILURE);
    }
  }
}
