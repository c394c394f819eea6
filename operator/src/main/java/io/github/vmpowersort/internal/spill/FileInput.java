package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileSystem;

/** Reads a local file with no buffer, and adds the bytes to Hadoop's count when closed. */
final class FileInput extends FSInputStream {
  private final RandomAccessFile file;
  private final FileSystem.Statistics statistics;
  private long uncounted;

  FileInput(File path, FileSystem.Statistics statistics) throws IOException {
    file = new RandomAccessFile(path, "r");
    this.statistics = statistics;
  }

  @Override
  public int read() throws IOException {
    int value = file.read();
    uncounted += value < 0 ? 0 : 1;
    return value;
  }

  @Override
  @NotInlined
  public int read(byte[] bytes, int from, int length) throws IOException {
    int count = file.read(bytes, from, length);
    uncounted += Math.max(0, count);
    return count;
  }

  @Override
  public void seek(long position) throws IOException {
    file.seek(position);
  }

  @Override
  public long getPos() throws IOException {
    return file.getFilePointer();
  }

  @Override
  public boolean seekToNewSource(long position) {
    return false;
  }

  @Override
  public void close() throws IOException {
    statistics.incrementBytesRead(uncounted);
    uncounted = 0;
    file.close();
  }
}
