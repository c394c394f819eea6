package io.github.vmpowersort.hadoop.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are used directly must look as if Hadoop's streams had been. */
class DirectFilesTest {
  @TempDir private Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"022", "077", "002"})
  void bytesPermissionsAndStatisticsAreHadoops(String mask) throws IOException {
    Configuration conf = new Configuration();
    conf.setBoolean("fs.file.impl.disable.cache", true);
    conf.set(FsPermission.UMASK_LABEL, mask);
    FileSystem hadoop = FileSystem.getLocal(conf).getRaw();
    Path theirs = directory.resolve("old/theirs");
    hadoop.create(new org.apache.hadoop.fs.Path(theirs.toUri())).close();
    byte[] content = new byte[10_000];
    new Random(1).nextBytes(content);
    FileSystem.Statistics before = statistics();

    TaskFiles files = TaskFiles.of(hadoop);
    Path ours = directory.resolve("new/ours");
    try (OutputStream out = Channels.newOutputStream(files.create(ours))) {
      out.write(content);
    }
    byte[] tail;
    try (InputStream in = Channels.newInputStream(files.open(ours, 6000))) {
      tail = in.readAllBytes();
    }

    assertThat(files).isInstanceOf(DirectFiles.class);
    assertThat(ours).hasBinaryContent(content);
    assertThat(tail).isEqualTo(Arrays.copyOfRange(content, 6000, content.length));
    assertThat(statistics().getBytesWritten() - before.getBytesWritten()).isEqualTo(content.length);
    assertThat(statistics().getBytesRead() - before.getBytesRead()).isEqualTo(tail.length);
    assertThat(Files.getPosixFilePermissions(ours))
        .isEqualTo(Files.getPosixFilePermissions(theirs));
    assertThat(Files.getPosixFilePermissions(ours.getParent()))
        .isEqualTo(Files.getPosixFilePermissions(theirs.getParent()));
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
