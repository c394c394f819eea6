package io.github.vmpowersort.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.internal.shuffle.WatchedDisk;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainFilesTest {
  @TempDir private java.nio.file.Path directory;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSubclassIsPassedByOnlyIfItSaysSoAndCountsTheBytesEitherWay(boolean plain)
      throws IOException {
    Files.write(directory.resolve("a b%20"), new byte[] {1, 2, 3, 4, 5});
    try (WatchedDisk files = WatchedDisk.create(plain)) {
      files.initialize(URI.create("file:///"), new Configuration());
      long before = files.bytesRead();
      PlainFiles.Opener opener = PlainFiles.opener(files, new Path(directory + "/a b%20"));
      for (int position : new int[] {3, 0}) {
        try (FSDataInputStream in = opener.open()) {
          in.seek(position);
          assertThat(in.readNBytes(2)).containsExactly(position + 1, position + 2);
        }
      }
      assertThat(files.calls.get()).isEqualTo(plain ? 0 : 2);
      assertThat(files.bytesRead() - before).isEqualTo(4);
      assertThatThrownBy(PlainFiles.opener(files, new Path(directory + "/missing"))::open)
          .isInstanceOf(FileNotFoundException.class)
          .hasMessageContaining("missing");
    }
  }
}
