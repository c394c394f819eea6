package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.spi.FileAccess;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * A task's files on its local disks.
 *
 * <p>Under Hadoop's own file system, or a {@link PlainLocalFileSystem}, they are used directly.
 * Hadoop's streams cost a task more to load and compile than to run, and without the native library
 * each new file starts a process. Any other file system is called as usual.
 */
public interface TaskFiles extends FileAccess {
  /** Those of a raw local file system. */
  static TaskFiles of(FileSystem raw) {
    boolean plain =
        raw.getClass() == RawLocalFileSystem.class
            || (raw instanceof RawLocalFileSystem && raw instanceof PlainLocalFileSystem);
    return plain
            && java.nio.file.FileSystems.getDefault()
                .supportedFileAttributeViews()
                .contains("posix")
        ? new DirectFiles((RawLocalFileSystem) raw)
        : new HostedFiles(raw);
  }

  /** The name by which the other methods know one of Hadoop's paths. */
  Path nameOf(org.apache.hadoop.fs.Path file);

  /** Sets exactly this permission, whatever the umask. */
  void setPermission(Path file, FsPermission permission) throws IOException;
}
