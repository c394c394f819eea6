package io.github.vmpowersort.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.detach.ValueDisk;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueFilesTest {
  @TempDir private File directory;

  @Test
  void aGroupThatTheDiskHasNoRoomForGoesElsewhereAndAllAreCounted() throws IOException {
    LocalFiles local = new LocalFiles(new Configuration(false), 256, 1024);
    FileSystem.Statistics statistics =
        PlainFiles.statisticsIfPlain(FileSystem.getLocal(new Configuration(false)).getRaw());
    long written = statistics.getBytesWritten();
    long read = statistics.getBytesRead();
    AtomicInteger places = new AtomicInteger();
    long[] groupBytes = {3000, 3000, Long.MAX_VALUE};
    byte[][] contents = new byte[groupBytes.length][3000];
    ValueDisk.Part[] parts = new ValueDisk.Part[groupBytes.length];

    try (ValueFiles files =
        new ValueFiles(local, bytes -> new Path(directory.getPath(), "at" + places.addAndGet(1)))) {
      for (int group = 0; group < parts.length; group++) {
        new Random(group).nextBytes(contents[group]);
        files.beginGroup(groupBytes[group]);
        ValueDisk.Writer out = files.append(0);
        out.write(contents[group], 0, contents[group].length);
        parts[group] = out.finish();
      }
      assertThat(new File(directory, "at1")).hasSize(6000);
      assertThat(new File(directory, "at2")).hasSize(3000);

      for (int group = parts.length - 1; group >= 0; group--) {
        ByteBuffer back = ByteBuffer.allocate(3000);
        parts[group].read(back);
        assertThat(back.array()).isEqualTo(contents[group]);
      }
      assertThat(directory).isEmptyDirectory();
    }
    assertThat(statistics.getBytesWritten() - written).isEqualTo(9000);
    assertThat(statistics.getBytesRead() - read).isEqualTo(9000);
  }
}
