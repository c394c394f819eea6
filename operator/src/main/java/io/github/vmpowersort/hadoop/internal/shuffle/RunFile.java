package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.io.TaskFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A file of runs. Its maker is its first user, and a temporary one goes with its last user. */
final class RunFile {
  private static final Logger LOG = LoggerFactory.getLogger(RunFile.class);

  /** The name by which Hadoop's cipher and our messages know it. */
  final org.apache.hadoop.fs.Path name;

  /** False for a map's own output file, which other reducers read too. */
  final boolean temporary;

  private final TaskFiles files;
  private final Path path;
  private final AtomicInteger users = new AtomicInteger(1);

  RunFile(TaskFiles files, org.apache.hadoop.fs.Path name, boolean temporary) {
    this.files = files;
    this.name = name;
    this.temporary = temporary;
    path = files.nameOf(name);
  }

  WritableByteChannel create() throws IOException {
    assert temporary : "a map's output is never written";
    return files.create(path);
  }

  InputStream range(long offset, long length) {
    return new FileRange(files, path, offset, length);
  }

  /** The bytes that are free on its disk. */
  long usableSpace() {
    return path.toAbsolutePath().toFile().getParentFile().getUsableSpace();
  }

  void retain() {
    int before = users.getAndIncrement();
    assert before > 0 : "the file is gone";
  }

  void release() {
    int left = users.decrementAndGet();
    assert left >= 0 : "released more often than retained";
    if (left == 0 && temporary) {
      try {
        files.delete(path);
      } catch (IOException e) {
        LOG.warn("Could not delete {}; it goes with the task's directory", path, e);
      }
    }
  }
}
