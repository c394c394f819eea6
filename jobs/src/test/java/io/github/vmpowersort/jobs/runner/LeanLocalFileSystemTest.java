package io.github.vmpowersort.jobs.runner;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.io.PlainLocalFileSystem;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;

class LeanLocalFileSystemTest {
  @Test
  void letsTheCollectorUseItsFilesDirectly() throws IOException {
    Configuration settings = new Configuration();
    LocalRunner.useLeanFileSystem(settings);
    assertThat(settings.get("fs.file.impl")).isEqualTo(LeanLocalFileSystem.class.getName());
    assertThat(FileSystem.getLocal(settings).getRaw()).isInstanceOf(PlainLocalFileSystem.class);
  }
}
