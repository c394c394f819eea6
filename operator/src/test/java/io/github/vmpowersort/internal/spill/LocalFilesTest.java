package io.github.vmpowersort.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are used directly must look as if Hadoop's streams had been. */
class LocalFilesTest {
  @TempDir private java.nio.file.Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"022", "077", "002"})
  void bytesPermissionsAndStatisticsAreHadoops(String mask) throws IOException {
    Configuration conf = new Configuration();
    conf.setBoolean("fs.file.impl.disable.cache", true);
    conf.set(FsPermission.UMASK_LABEL, mask);
    FileSystem hadoop = FileSystem.getLocal(conf).getRaw();
    hadoop.create(path("theirs")).close();
    byte[] content = new byte[10_000];
    new Random(1).nextBytes(content);
    long written = statistics().getBytesWritten();
    long read = statistics().getBytesRead();

    LocalFiles files = new LocalFiles(conf, 256, 1024);
    try (FSDataOutputStream out = files.createBulk(name("new/ours"))) {
      out.write(content[0]);
      out.write(content, 1, 1023);
      out.write(content, 1024, content.length - 1024);
      assertThat(out.getPos()).isEqualTo(content.length);
    }
    byte[] tail = new byte[4000];
    try (FSDataInputStream in = files.open(name("new/ours"), 64)) {
      in.seek(6000);
      in.readFully(tail);
      assertThat(in.read()).isEqualTo(-1);
    }

    assertThat(Files.readAllBytes(directory.resolve("new/ours"))).isEqualTo(content);
    assertThat(tail).isEqualTo(Arrays.copyOfRange(content, 6000, content.length));
    assertThat(statistics().getBytesWritten() - written).isEqualTo(content.length);
    assertThat(statistics().getBytesRead() - read).isEqualTo(tail.length);
    assertThat(hadoop.getFileStatus(path("new/ours")).getPermission())
        .isEqualTo(hadoop.getFileStatus(path("theirs")).getPermission());
  }

  @Test
  void twoStreamsFillASharedFileInAnyOrder() throws IOException {
    byte[] content = new byte[10_000];
    new Random(2).nextBytes(content);
    int[] cuts = {0, 1, 1024, 1500, 7777, content.length};
    try (SharedFile file = new LocalFiles(new Configuration(), 256, 1024).createShared(name("f"))) {
      for (int part = cuts.length - 2; part >= 0; part--) {
        int middle = (cuts[part] + cuts[part + 1]) / 2;
        try (FSDataOutputStream low = file.writeAt(cuts[part]);
            FSDataOutputStream high = file.writeAt(middle)) {
          high.write(content, middle, cuts[part + 1] - middle);
          low.write(content, cuts[part], middle - cuts[part]);
          assertThat(high.getPos()).isEqualTo(cuts[part + 1]);
        }
      }
    }
    assertThat(Files.readAllBytes(directory.resolve("f"))).isEqualTo(content);
  }

  @Test
  void aFailedWriteIsNotFollowedByOthers() throws IOException {
    FullOnce disk = new FullOnce();
    try (BlockOutput out =
        new BlockOutput(disk, ByteBuffer.allocate(10), new FileSystem.Statistics("test"))) {
      assertThatThrownBy(() -> out.write(new byte[35])).hasMessage("No space left on device");
      assertThatThrownBy(() -> out.write(new byte[35])).isInstanceOf(ClosedChannelException.class);
    }
    assertThat(disk.accepted).isEqualTo(13);
  }

  /** Takes a few bytes at a time, and fails once. */
  private static final class FullOnce implements WritableByteChannel {
    private boolean open = true;
    private int calls;
    private int accepted;

    @Override
    public int write(ByteBuffer source) throws IOException {
      if (!open) {
        throw new ClosedChannelException();
      }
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

  private FileName name(String name) {
    return new FileName(path(name));
  }

  private Path path(String name) {
    return new Path(directory.resolve(name).toUri());
  }

  /** The sum that a task reports as its FILE counters. */
  @SuppressWarnings("deprecation")
  private static FileSystem.Statistics statistics() {
    FileSystem.Statistics sum = new FileSystem.Statistics("file");
    for (FileSystem.Statistics part : FileSystem.getAllStatistics()) {
      if (part.getScheme().equals("file")) {
        sum.incrementBytesRead(part.getBytesRead());
        sum.incrementBytesWritten(part.getBytesWritten());
      }
    }
    return sum;
  }
}
