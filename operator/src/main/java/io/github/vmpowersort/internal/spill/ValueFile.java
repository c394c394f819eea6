package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A plain file of detached values and nothing else. It is deleted as soon as it has been read. */
final class ValueFile implements Closeable {
  final FileName name;
  long length;
  private final LocalFiles files;
  private long bytesRead;
  private @Nullable BlockOutput out;
  private @Nullable FileChannel in;

  ValueFile(LocalFiles files, FileName name) {
    this.files = files;
    this.name = name;
  }

  /** A stream for the caller to close, and then to add its bytes to {@link #length}. */
  BlockOutput append(ByteBuffer block) throws IOException {
    out = files.append(name, length, block);
    return out;
  }

  @NotInlined
  void read(long position, ByteBuffer target) throws IOException {
    int count = target.remaining();
    try {
      if (in == null) {
        in = files.openChannel(name);
      }
      while (target.hasRemaining()) {
        if (in.read(target, position + count - target.remaining()) < 0) {
          throw new EOFException("it is too short");
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    bytesRead += count;
    if (bytesRead == length) {
      close();
    }
  }

  IOException unreadable(IOException cause) {
    return SpillReader.unreadable(name, cause);
  }

  /** Deletes it too. */
  @Override
  public void close() throws IOException {
    IOUtils.closeStream(out);
    IOUtils.closeStream(in);
    files.countRead(bytesRead);
    bytesRead = 0;
    files.delete(name);
  }
}
