package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.IOUtils;

/**
 * Writes a file in whole blocks, which the page cache takes about twice as fast as pieces that
 * start anywhere. So nothing short of a block goes out before {@link #close}.
 */
final class BlockOutput extends OutputStream {
  private final WritableByteChannel file;
  private final ByteBuffer block;
  private final FileSystem.Statistics statistics;
  private int limitWhileLent;

  BlockOutput(WritableByteChannel file, ByteBuffer block, FileSystem.Statistics statistics) {
    this.file = file;
    this.block = block;
    this.statistics = statistics;
    block.clear();
  }

  /** For a stream that starts within the file: ends its first block where a whole one would. */
  void alignTo(long position) {
    block.limit(block.capacity() - (int) (position % block.capacity()));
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

  /** The block, limited to its next bytes: at least one, and {@code most} at most. */
  ByteBuffer lend(int most) {
    limitWhileLent = block.limit();
    return block.limit(block.position() + Math.min(most, block.remaining()));
  }

  /** Goes on after the bytes that were put in the block since it was {@link #lend lent}. */
  void reclaim() throws IOException {
    if (!block.limit(limitWhileLent).hasRemaining()) {
      drain();
    }
  }

  /** A failure closes the file, so that no later write can leave a hole in it. */
  @NotInlined
  private void drain() throws IOException {
    block.flip();
    try {
      while (block.hasRemaining()) {
        statistics.incrementBytesWritten(file.write(block));
      }
    } catch (Throwable e) {
      IOUtils.closeStream(file);
      throw e;
    } finally {
      block.clear();
    }
  }

  @Override
  public void close() throws IOException {
    if (file.isOpen()) {
      drain();
      file.close();
    }
  }
}
