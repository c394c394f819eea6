package io.github.vmpowersort.internal.spill;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;

/** A local file of which two threads write different parts, each through a block of its own. */
final class SharedFile implements Closeable {
  private final FileChannel file;
  private final FileSystem.Statistics statistics;
  private final List<ByteBuffer> freeBlocks;

  SharedFile(FileChannel file, List<ByteBuffer> blocks, FileSystem.Statistics statistics) {
    this.file = file;
    this.statistics = statistics;
    freeBlocks = new ArrayList<>(blocks);
  }

  /** A stream that writes from {@code position} on. Closing it leaves the file open. */
  synchronized FSDataOutputStream writeAt(long position) {
    ByteBuffer block = freeBlocks.remove(0);
    BlockOutput out = new BlockOutput(new Region(position, block), block, statistics);
    out.alignTo(position);
    return new FSDataOutputStream(out, null, position);
  }

  private synchronized void free(ByteBuffer block) {
    freeBlocks.add(block);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private final class Region implements WritableByteChannel {
    private final ByteBuffer block;
    private long position;
    private boolean open = true;

    Region(long position, ByteBuffer block) {
      this.position = position;
      this.block = block;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
      int count = file.write(bytes, position);
      position += count;
      return count;
    }

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public void close() {
      open = false;
      free(block);
    }
  }
}
