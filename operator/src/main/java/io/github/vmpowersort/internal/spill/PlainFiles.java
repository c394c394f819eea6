package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.hadoop.PlainLocalFileSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Tells which local files may be used past Hadoop's streams: those of its own file system, and of a
 * subclass that is a {@link PlainLocalFileSystem}.
 */
public final class PlainFiles {
  /** Hadoop's stream hands a read that is longer than its buffer straight to the file. */
  private static final int NO_BUFFER = 1;

  /** Opens one file, as often as it is asked, with no buffer. */
  @FunctionalInterface
  public interface Opener {
    FSDataInputStream open() throws IOException;
  }

  private PlainFiles() {}

  /** Each open of Hadoop's parses the path twice and sets up statistics, which this may spare. */
  public static Opener opener(FileSystem files, Path path) throws IOException {
    FileSystem.Statistics statistics = statisticsIfPlain(files);
    if (statistics == null) {
      return () -> files.open(path, NO_BUFFER);
    }
    File file = ((RawLocalFileSystem) files).pathToFile(path);
    return () -> new FSDataInputStream(new FileInput(file, statistics));
  }

  /** Where the file system would count the bytes, or null if it must be called. */
  @SuppressWarnings("deprecation") // the statistics that replace these cannot be added to
  static FileSystem.@Nullable Statistics statisticsIfPlain(FileSystem files) throws IOException {
    boolean plain =
        files.getClass() == RawLocalFileSystem.class
            || (files instanceof RawLocalFileSystem && files instanceof PlainLocalFileSystem);
    return plain && FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
        ? FileSystem.getStatistics("file", files.getClass())
        : null;
  }
}
