package io.github.vmpowersort.hadoop.internal.codec;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.junit.jupiter.api.Test;

class UnusedCodecTest {
  @Test
  void aCodecThatCannotStartDoesNotFailATaskThatCompressesNothing() {
    Configuration task = new Configuration(false);
    task.set("mapreduce.map.output.compress.codec", "com.example.MissingCodec");
    task.set("mapreduce.output.fileoutputformat.compress.codec", BrokenCodec.class.getName());

    assertThatNoException().isThrownBy(() -> ZstandardGuard.protectTask(task));
  }

  static final class BrokenCodec extends DefaultCodec {
    static {
      System.loadLibrary("no-such-codec");
    }
  }
}
