package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.spi.FileAccess;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;

/**
 * A stretch of a file that is open only during each read, so reads should be long. A merge of
 * thousands of these has at most one file open, and none is left open when a reducer throws.
 */
final class FileRange extends InputStream {
  private final FileAccess files;
  private final Path file;
  private final long end;
  private long position;

  FileRange(FileAccess files, Path file, long offset, long length) {
    this.files = files;
    this.file = file;
    position = offset;
    end = offset + length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position >= end) {
      return -1;
    }
    try (ReadableByteChannel channel = files.open(file, position)) {
      int count =
          channel.read(ByteBuffer.wrap(target, offset, (int) Math.min(length, end - position)));
      if (count < 0) {
        throw new EOFException(file + " ends at " + position + ", before " + end);
      }
      position += count;
      return count;
    }
  }
}
