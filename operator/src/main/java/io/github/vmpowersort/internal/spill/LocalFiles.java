package io.github.vmpowersort.internal.spill;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A task's files on its local disks.
 *
 * <p>Where the local file system is Hadoop's own, they are read and written past its streams, with
 * the same permissions and statistics. Those streams cost a task more to load and compile than to
 * run, and without the native library each new file starts a process. Any other file system is
 * called as usual.
 */
public final class LocalFiles {
  private final FileSystem files;
  private final int smallBufferBytes;
  private final int blockBytes;

  /** Null unless the files can be used directly. */
  private final FileSystem.@Nullable Statistics statistics;

  /** Outside the heap, so that the JDK need not copy it again. One file at a time has it. */
  private @Nullable ByteBuffer block;

  private @Nullable FileChannel bulkFile;
  private @Nullable Set<PosixFilePermission> usualPermissions;

  /** Bulk data goes out {@code blockBytes} at a time. */
  public LocalFiles(Configuration conf, int pageBytes, int blockBytes) throws IOException {
    files = FileSystem.getLocal(conf).getRaw();
    this.blockBytes = blockBytes;
    // A well-filled page is larger than this, and so is not copied into a buffer of Hadoop's.
    smallBufferBytes = pageBytes / 2;
    boolean direct =
        files.getClass() == RawLocalFileSystem.class
            && FileSystems.getDefault().supportedFileAttributeViews().contains("posix");
    statistics = direct ? rawStatistics() : null;
  }

  @SuppressWarnings("deprecation") // what replaces it cannot be added to
  private static FileSystem.Statistics rawStatistics() {
    return FileSystem.getStatistics("file", RawLocalFileSystem.class);
  }

  /** Creates a file for bulk data. The one created before must have been closed. */
  FSDataOutputStream createBulk(Path path) throws IOException {
    if (statistics == null) {
      return files.create(path, true, smallBufferBytes);
    }
    ByteBuffer buffer = block();
    return new FSDataOutputStream(
        new BlockOutput(createBulkChannel(path), buffer, statistics), null);
  }

  /** Whether files can be {@link #createShared shared} and {@link #truncate truncated}. */
  public boolean isDirect() {
    return statistics != null;
  }

  /** As {@link #createBulk}, for two threads. */
  SharedFile createShared(Path path) throws IOException {
    List<ByteBuffer> blocks = List.of(block(), ByteBuffer.allocateDirect(blockBytes));
    return new SharedFile(createBulkChannel(path), blocks, Objects.requireNonNull(statistics));
  }

  private FileChannel createBulkChannel(Path path) throws IOException {
    if (bulkFile != null && bulkFile.isOpen()) {
      throw new IllegalStateException("Another file is still being written: cannot start " + path);
    }
    bulkFile = createChannel(path);
    return bulkFile;
  }

  private ByteBuffer block() {
    if (block == null) {
      block = ByteBuffer.allocateDirect(blockBytes);
    }
    return block;
  }

  FSDataOutputStream createSmall(Path path) throws IOException {
    if (statistics == null) {
      return files.create(path, true, smallBufferBytes);
    }
    // Direct like the block: a second kind of buffer would have its writes compiled again.
    ByteBuffer buffer = ByteBuffer.allocateDirect(smallBufferBytes);
    return new FSDataOutputStream(new BlockOutput(createChannel(path), buffer, statistics), null);
  }

  private FileChannel createChannel(Path path) throws IOException {
    File name = fileOf(path);
    if (!name.getParentFile().isDirectory() && !files.mkdirs(path.getParent())) {
      throw new IOException("Cannot create the directory of " + path);
    }
    FileOutputStream file = new FileOutputStream(name);
    try {
      Files.setPosixFilePermissions(name.toPath(), usualPermissions());
      return file.getChannel();
    } catch (Throwable e) {
      IOUtils.closeStream(file);
      throw e;
    }
  }

  private Set<PosixFilePermission> usualPermissions() {
    if (usualPermissions == null) {
      FsPermission mask = FsPermission.getUMask(files.getConf());
      usualPermissions = posix(FsPermission.getFileDefault().applyUMask(mask));
    }
    return usualPermissions;
  }

  private static Set<PosixFilePermission> posix(FsPermission permission) {
    return PosixFilePermissions.fromString(permission.toString());
  }

  /** Opens a file that will be read in large pieces, each behind a header of a few bytes. */
  FSDataInputStream open(Path path, int headerBytes) throws IOException {
    return statistics == null
        ? files.open(path, headerBytes)
        : new FSDataInputStream(new FileInput(fileOf(path), statistics));
  }

  void setPermission(Path path, FsPermission permission) throws IOException {
    if (statistics == null) {
      files.setPermission(path, permission);
    } else {
      Files.setPosixFilePermissions(fileOf(path).toPath(), posix(permission));
    }
  }

  void truncate(Path path, long length) throws IOException {
    try (FileChannel file = FileChannel.open(fileOf(path).toPath(), StandardOpenOption.WRITE)) {
      file.truncate(length);
    }
  }

  void delete(Path path) throws IOException {
    files.delete(path, false);
  }

  private File fileOf(Path path) {
    return ((RawLocalFileSystem) files).pathToFile(path);
  }
}
