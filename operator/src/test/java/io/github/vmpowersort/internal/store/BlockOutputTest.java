package io.github.vmpowersort.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.WritableByteChannel;
import org.junit.jupiter.api.Test;

/** A file may take fewer bytes than it is offered, and must never get a hole. */
class BlockOutputTest {
  @Test
  void aFailedWriteIsNotFollowedByOthers() throws IOException {
    FullOnce disk = new FullOnce();
    try (BlockOutput out = new BlockOutput(disk, ByteBuffer.allocate(10))) {
      assertThatThrownBy(() -> out.write(new byte[35])).hasMessage("No space left on device");
      assertThatThrownBy(() -> out.write(new byte[35])).isInstanceOf(ClosedChannelException.class);
    }

    assertThat(disk.accepted).isEqualTo(13);
    assertThat(disk.isOpen()).isFalse();
  }

  /** Takes a few bytes at a time, and fails once. */
  private static final class FullOnce implements WritableByteChannel {
    private boolean open = true;
    private int calls;
    private int accepted;

    @Override
    public int write(ByteBuffer source) throws IOException {
      if (++calls == 6) {
        throw new IOException("No space left on device");
      }
      int count = Math.min(3, source.remaining());
      source.position(source.position() + count);
      accepted += count;
      return count;
    }

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public void close() {
      open = false;
    }
  }
}
