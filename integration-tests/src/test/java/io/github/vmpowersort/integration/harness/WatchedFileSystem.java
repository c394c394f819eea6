package io.github.vmpowersort.integration.harness;

import io.github.vmpowersort.hadoop.io.PlainLocalFileSystem;
import io.github.vmpowersort.integration.harness.Disk.Call;
import io.github.vmpowersort.spi.FileAccess;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.fs.BufferedFSInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local file system, reporting to the current {@link Disk}. Reads and writes are seen below
 * Hadoop's buffers, where a real disk would fail them.
 */
public final class WatchedFileSystem extends LocalFileSystem {
  public WatchedFileSystem() {
    super(new Raw());
  }

  /** The same, but the collector goes past Hadoop's streams, as it does by default. */
  public static final class Direct extends LocalFileSystem {
    public Direct() {
      super(new PlainRaw());
    }
  }

  private static final class PlainRaw extends Raw implements PlainLocalFileSystem {
    @Override
    public FileAccess directAccess() {
      return new WatchedAccess();
    }
  }

  private static class Raw extends RawLocalFileSystem {
    @Override
    protected OutputStream createOutputStreamWithMode(
        Path path, boolean append, FsPermission permission) throws IOException {
      report(Call.CREATE, path);
      return new Output(super.createOutputStreamWithMode(path, append, permission), local(path));
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
      report(Call.OPEN, path);
      Input input = new Input(super.open(path, 1), local(path));
      return new FSDataInputStream(new BufferedFSInputStream(input, bufferSize));
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      if (pathToFile(path).isFile()) {
        report(Call.STATUS, path);
      }
      return super.getFileStatus(path);
    }

    @Override
    public boolean rename(Path source, Path target) throws IOException {
      report(Call.RENAME, source);
      return super.rename(source, target);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      report(Call.DELETE, path);
      return super.delete(path, recursive);
    }

    /** Without its native library, Hadoop would start a chmod process for every file. */
    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
      if (pathToFile(path).isFile()) {
        report(Call.SET_PERMISSION, path);
      }
      String mode =
          permission.getUserAction().SYMBOL
              + permission.getGroupAction().SYMBOL
              + permission.getOtherAction().SYMBOL;
      Files.setPosixFilePermissions(local(path), PosixFilePermissions.fromString(mode));
    }

    private void report(Call call, Path path) throws IOException {
      Disk.current().report(call, local(path));
    }

    private java.nio.file.Path local(Path path) {
      return pathToFile(path).toPath();
    }
  }

  private static final class Output extends OutputStream {
    private final Disk disk = Disk.current();
    private final OutputStream stream;
    private final java.nio.file.Path file;

    Output(OutputStream stream, java.nio.file.Path file) {
      this.stream = stream;
      this.file = file;
      disk.outputOpened(this, file);
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      disk.report(Call.WRITE, file);
      stream.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      stream.close();
      disk.closed(this);
    }
  }

  private static final class Input extends FSInputStream {
    private final Disk disk = Disk.current();
    private final FSDataInputStream stream;
    private final java.nio.file.Path file;

    Input(FSDataInputStream stream, java.nio.file.Path file) {
      this.stream = stream;
      this.file = file;
      disk.inputOpened(this, file);
    }

    @Override
    public int read() throws IOException {
      disk.report(Call.READ, file);
      return stream.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      disk.report(Call.READ, file);
      return stream.read(bytes, offset, length);
    }

    @Override
    public void seek(long position) throws IOException {
      disk.report(Call.SEEK, file);
      stream.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return stream.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      stream.close();
      disk.closed(this);
    }
  }
}
