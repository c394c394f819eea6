package io.github.vmpowersort.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.merge.RecordMerge;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Nothing else would fail if the build left its step out. */
class NotInlinedTest {
  private static final String NOP = "\0";
  private static final char ATHROW = 0xBF;

  @Test
  void theBuildTurnsMarksIntoPadding() throws IOException {
    try (InputStream file = RecordMerge.class.getResourceAsStream("RecordMerge.class")) {
      String bytes = new String(file.readAllBytes(), StandardCharsets.ISO_8859_1);
      assertThat(bytes.contains(NOP.repeat(325) + ATHROW)).as("padded").isTrue();
      assertThat(bytes.contains(NotInlined.class.getSimpleName())).as("marked").isFalse();
    }
  }
}
