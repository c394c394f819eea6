package io.github.vmpowersort.internal.spill;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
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
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A task's files on its local disks.
 *
 * <p>Where they are {@link PlainFiles}, they are read and written past Hadoop's streams, with the
 * same permissions and statistics. Those streams cost a task more to load and compile than to run,
 * and without the native library each new file starts a process. Any other file system is called as
 * usual.
 */
public final class LocalFiles {
  private final FileSystem files;
  private final int smallBufferBytes;
  private final int blockBytes;

  /** Null unless the files can be used directly. */
  private final FileSystem.@Nullable Statistics statistics;

  /** Outside the heap, so that the JDK need not copy it again. One file at a time has it. */
  private @Nullable ByteBuffer block;

  /** For a second thread. */
  private @Nullable ByteBuffer secondBlock;

  private @Nullable FileChannel bulkFile;
  private @Nullable Set<PosixFilePermission> usualPermissions;

  /** Bulk data goes out {@code blockBytes} at a time. */
  public LocalFiles(Configuration conf, int pageBytes, int blockBytes) throws IOException {
    files = FileSystem.getLocal(conf).getRaw();
    this.blockBytes = blockBytes;
    // A well-filled page is larger than this, and so is not copied into a buffer of Hadoop's.
    smallBufferBytes = pageBytes / 2;
    statistics = PlainFiles.statisticsIfPlain(files);
  }

  /** Creates a file for bulk data. The one created before must have been closed. */
  FSDataOutputStream createBulk(FileName name) throws IOException {
    if (statistics == null) {
      return files.create(name.toPath(), true, smallBufferBytes);
    }
    return new FSDataOutputStream(createBlocks(name), null);
  }

  /** The same for a direct file, without Hadoop's stream around it. */
  BlockOutput createBlocks(FileName name) throws IOException {
    ByteBuffer buffer = block();
    return new BlockOutput(createBulkChannel(name), buffer, Objects.requireNonNull(statistics));
  }

  /** For writers that share them out, while no bulk file is open. */
  List<ByteBuffer> bothBlocks() {
    return List.of(block(), secondBlock());
  }

  /** Adds to a direct file of {@code length} bytes, or creates it, through either block. */
  BlockOutput append(FileName name, long length, ByteBuffer through) throws IOException {
    checkNoBulkFile(name);
    FileChannel file =
        length == 0
            ? createChannel(name)
            : FileChannel.open(fileOf(name).toPath(), StandardOpenOption.APPEND);
    BlockOutput out = new BlockOutput(file, through, Objects.requireNonNull(statistics));
    out.alignTo(length);
    return out;
  }

  /** Whether the disk of a direct file has this many bytes free. */
  boolean hasRoomBeside(FileName name, long bytes) {
    return fileOf(name).getUsableSpace() >= bytes;
  }

  /** Whether files can be {@link #createShared shared} and {@link #truncate truncated}. */
  public boolean isDirect() {
    return statistics != null;
  }

  /** As {@link #createBulk}, for two threads. */
  SharedFile createShared(FileName name) throws IOException {
    List<ByteBuffer> blocks = bothBlocks();
    return new SharedFile(createBulkChannel(name), blocks, Objects.requireNonNull(statistics));
  }

  /**
   * Creates a direct file beside the bulk one. Such files share a block, so one is open at most.
   */
  OutputStream createAside(FileName name) throws IOException {
    ByteBuffer buffer = secondBlock();
    return new BlockOutput(createChannel(name), buffer, Objects.requireNonNull(statistics));
  }

  private FileChannel createBulkChannel(FileName name) throws IOException {
    checkNoBulkFile(name);
    bulkFile = createChannel(name);
    return bulkFile;
  }

  private void checkNoBulkFile(FileName name) {
    if (bulkFile != null && bulkFile.isOpen()) {
      throw new IllegalStateException("Another file is still being written: cannot start " + name);
    }
  }

  private ByteBuffer block() {
    if (block == null) {
      block = ByteBuffer.allocateDirect(blockBytes);
    }
    return block;
  }

  private ByteBuffer secondBlock() {
    if (secondBlock == null) {
      secondBlock = ByteBuffer.allocateDirect(blockBytes);
    }
    return secondBlock;
  }

  FSDataOutputStream createSmall(FileName name) throws IOException {
    if (statistics == null) {
      return files.create(name.toPath(), true, smallBufferBytes);
    }
    // Direct like the block: a second kind of buffer would have its writes compiled again.
    ByteBuffer buffer = ByteBuffer.allocateDirect(smallBufferBytes);
    return new FSDataOutputStream(new BlockOutput(createChannel(name), buffer, statistics), null);
  }

  private FileChannel createChannel(FileName name) throws IOException {
    File target = fileOf(name);
    if (!target.getParentFile().isDirectory() && !files.mkdirs(name.toPath().getParent())) {
      throw new IOException("Cannot create the directory of " + name);
    }
    FileOutputStream file = new FileOutputStream(target);
    try {
      Files.setPosixFilePermissions(target.toPath(), usualPermissions());
      return file.getChannel();
    } catch (Throwable e) {
      IOUtils.closeStream(file);
      throw e;
    }
  }

  private synchronized Set<PosixFilePermission> usualPermissions() {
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
  FSDataInputStream open(FileName name, int headerBytes) throws IOException {
    return statistics == null
        ? files.open(name.toPath(), headerBytes)
        : new FSDataInputStream(new FileInput(fileOf(name), statistics));
  }

  /** Opens a direct file, whose bytes the caller must {@link #countRead count}. */
  FileChannel openChannel(FileName name) throws IOException {
    return new FileInputStream(fileOf(name)).getChannel();
  }

  void countRead(long bytes) {
    Objects.requireNonNull(statistics).incrementBytesRead(bytes);
  }

  void setPermission(FileName name, FsPermission permission) throws IOException {
    if (statistics == null) {
      files.setPermission(name.toPath(), permission);
    } else {
      Files.setPosixFilePermissions(fileOf(name).toPath(), posix(permission));
    }
  }

  void truncate(FileName name, long length) throws IOException {
    try (FileChannel file = FileChannel.open(fileOf(name).toPath(), StandardOpenOption.WRITE)) {
      file.truncate(length);
    }
  }

  /** A file that cannot be deleted is left to the task's own clean-up. */
  void delete(FileName name) throws IOException {
    if (statistics == null) {
      files.delete(name.toPath(), false);
    } else {
      fileOf(name).delete();
    }
  }

  private File fileOf(FileName name) {
    return name.toFile((RawLocalFileSystem) files);
  }
}
