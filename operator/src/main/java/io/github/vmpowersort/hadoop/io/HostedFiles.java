package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.internal.core.Cleanup;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Files through the streams of a file system that a job has named. */
final class HostedFiles implements TaskFiles {
  private static final int BUFFER_BYTES = 32 << 10;

  private final FileSystem files;

  HostedFiles(FileSystem files) {
    this.files = files;
  }

  @Override
  public Path nameOf(org.apache.hadoop.fs.Path file) {
    return Path.of(files.makeQualified(file).toUri().getPath());
  }

  private static org.apache.hadoop.fs.Path pathOf(Path file) {
    return new org.apache.hadoop.fs.Path(null, null, file.toString());
  }

  @Override
  public WritableByteChannel create(Path file) throws IOException {
    return Channels.newChannel(files.create(pathOf(file), true, BUFFER_BYTES));
  }

  @Override
  public ReadableByteChannel open(Path file, long position) throws IOException {
    FSDataInputStream in = files.open(pathOf(file), BUFFER_BYTES);
    try {
      if (position > 0) {
        in.seek(position);
      }
      return Channels.newChannel(in);
    } catch (Throwable e) {
      Cleanup.quietly(in);
      throw e;
    }
  }

  @Override
  public void delete(Path file) throws IOException {
    files.delete(pathOf(file), false);
  }

  @Override
  public void setPermission(Path file, FsPermission permission) throws IOException {
    files.setPermission(pathOf(file), permission);
  }

  /** It may start a process for each new file. */
  @Override
  public boolean createsCheaply() {
    return false;
  }
}
