package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.spi.FileAccess;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/** Files past Hadoop's streams, with the same permissions and statistics. */
final class DirectFiles implements TaskFiles {
  private final RawLocalFileSystem raw;
  private final FileAccess direct;
  private final FileSystem.Statistics statistics;
  private volatile @Nullable Set<PosixFilePermission> usualPermissions;

  @SuppressWarnings("deprecation") // the statistics that replace these cannot be added to
  DirectFiles(RawLocalFileSystem raw) {
    this.raw = raw;
    direct =
        raw instanceof PlainLocalFileSystem
            ? ((PlainLocalFileSystem) raw).directAccess()
            : FileAccess.local();
    statistics = FileSystem.getStatistics("file", raw.getClass());
  }

  @Override
  public Path nameOf(org.apache.hadoop.fs.Path file) {
    return raw.pathToFile(file).toPath();
  }

  @Override
  public WritableByteChannel create(Path file) throws IOException {
    File directory = file.toFile().getParentFile();
    if (!directory.isDirectory() && !raw.mkdirs(new org.apache.hadoop.fs.Path(directory.toURI()))) {
      throw new IOException("Cannot create the directory of " + file);
    }
    WritableByteChannel channel = direct.create(file);
    try {
      Files.setPosixFilePermissions(file, usualPermissions());
      return new CountedOutput(channel);
    } catch (Throwable e) {
      Cleanup.quietly(channel);
      throw e;
    }
  }

  private Set<PosixFilePermission> usualPermissions() {
    Set<PosixFilePermission> usual = usualPermissions;
    if (usual == null) {
      usual = posix(FsPermission.getFileDefault().applyUMask(FsPermission.getUMask(raw.getConf())));
      usualPermissions = usual;
    }
    return usual;
  }

  private static Set<PosixFilePermission> posix(FsPermission permission) {
    return PosixFilePermissions.fromString(permission.toString());
  }

  @Override
  public void setPermission(Path file, FsPermission permission) throws IOException {
    Files.setPosixFilePermissions(file, posix(permission));
  }

  @Override
  public ReadableByteChannel open(Path file, long position) throws IOException {
    return new CountedInput(direct.open(file, position));
  }

  @Override
  public void delete(Path file) throws IOException {
    direct.delete(file);
  }

  private final class CountedOutput implements WritableByteChannel {
    private final WritableByteChannel channel;

    CountedOutput(WritableByteChannel channel) {
      this.channel = channel;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
      int count = channel.write(bytes);
      statistics.incrementBytesWritten(count);
      return count;
    }

    @Override
    public boolean isOpen() {
      return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }

  private final class CountedInput implements ReadableByteChannel {
    private final ReadableByteChannel channel;
    private long uncounted;

    CountedInput(ReadableByteChannel channel) {
      this.channel = channel;
    }

    @Override
    public int read(ByteBuffer bytes) throws IOException {
      int count = channel.read(bytes);
      uncounted += Math.max(0, count);
      return count;
    }

    @Override
    public boolean isOpen() {
      return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
      statistics.incrementBytesRead(uncounted);
      uncounted = 0;
      channel.close();
    }
  }
}
