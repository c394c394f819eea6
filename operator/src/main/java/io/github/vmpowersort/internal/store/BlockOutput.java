package io.github.vmpowersort.internal.store;

import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.WritableByteChannel;

/**
 * Writes a file in whole blocks, which the page cache takes about twice as fast as pieces that
 * start anywhere. So nothing short of a block goes out before {@link #close}.
 */
public final class BlockOutput extends OutputStream {
  private final WritableByteChannel file;
  private final ByteBuffer block;
  private boolean closed;

  /** A direct block spares the JDK another copy. It serves one file at a time. */
  public BlockOutput(WritableByteChannel file, ByteBuffer block) {
    this.file = file;
    this.block = block;
    block.clear();
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  @NotInlined
  public void write(byte[] bytes, int from, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, block.remaining());
      block.put(bytes, from + done, count);
      done += count;
      if (!block.hasRemaining()) {
        drain();
      }
    }
  }

  /** A failure closes the file, so that no later write can leave a hole in it. */
  @NotInlined
  private void drain() throws IOException {
    block.flip();
    try {
      if (closed) {
        throw new ClosedChannelException();
      }
      while (block.hasRemaining()) {
        file.write(block);
      }
    } catch (Throwable e) {
      abandon();
      throw e;
    } finally {
      block.clear();
    }
  }

  /** Closes a file whose content is no longer wanted. */
  public void abandon() {
    if (!closed) {
      closed = true;
      Cleanup.quietly(file);
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      drain();
      closed = true;
      file.close();
    }
  }
}
