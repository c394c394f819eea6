package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.io.PlainLocalFileSystem;
import io.github.vmpowersort.spi.FileAccess;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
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

  /** The number of the call that is to fail; the first is 1. */
  volatile int failingCall;

  /** A plain one passes for Hadoop's own, so it is watched through its direct access. */
  public static WatchedDisk create(boolean plain) {
    return plain ? new Plain() : new WatchedDisk();
  }

  private static final class Plain extends WatchedDisk implements PlainLocalFileSystem {
    @Override
    public FileAccess directAccess() {
      return ((WatchedDisk) this).new Direct();
    }
  }

  private final class Direct implements FileAccess {
    @Override
    public WritableByteChannel create(java.nio.file.Path file) throws IOException {
      call();
      return Channels.newChannel(watch(Channels.newOutputStream(FileAccess.local().create(file))));
    }

    @Override
    public ReadableByteChannel open(java.nio.file.Path file, long position) throws IOException {
      call();
      ReadableByteChannel channel = FileAccess.local().open(file, position);
      opened();
      return new ReadableByteChannel() {
        @Override
        public int read(ByteBuffer bytes) throws IOException {
          call();
          return channel.read(bytes);
        }

        @Override
        public boolean isOpen() {
          return channel.isOpen();
        }

        @Override
        public void close() throws IOException {
          openFiles.decrementAndGet();
          channel.close();
        }
      };
    }

    @Override
    public void delete(java.nio.file.Path file) throws IOException {
      FileAccess.local().delete(file);
    }
  }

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
    return watch(super.createOutputStreamWithMode(path, append, mode));
  }

  private OutputStream watch(OutputStream file) {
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
