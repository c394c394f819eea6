package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A file of runs. Its maker is its first user; a temporary one goes when its last user does. */
final class RunFile {
  private static final Logger LOG = LoggerFactory.getLogger(RunFile.class);

  final FileSystem disk;
  final Path path;

  /** False for a map's own output file, which other reducers read too. */
  final boolean temporary;

  private final AtomicInteger users = new AtomicInteger(1);

  RunFile(FileSystem disk, Path path, boolean temporary) {
    this.disk = disk;
    this.path = path;
    this.temporary = temporary;
  }

  void retain() {
    users.incrementAndGet();
  }

  void release() {
    if (users.decrementAndGet() == 0 && temporary) {
      try {
        disk.delete(path, false);
      } catch (IOException e) {
        LOG.warn("Could not delete {}; it goes with the task's directory", path, e);
      }
    }
  }
}
