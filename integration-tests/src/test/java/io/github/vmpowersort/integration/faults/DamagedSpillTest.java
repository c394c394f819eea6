package io.github.vmpowersort.integration.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.MapAttempt;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A spill that changes on disk fails the task; it never becomes a wrong output. */
class DamagedSpillTest {
  /** What happens to a file at one position. */
  enum Damage {
    FLIPPED_BIT,
    /** Where a length was, this claims two gigabytes. */
    HUGE_LENGTH,
    NEGATIVE_LENGTH,
    TRUNCATED,
    DELETED;

    void apply(Path file, long position) throws IOException {
      try (RandomAccessFile content = new RandomAccessFile(file.toFile(), "rw")) {
        content.seek(position);
        int original = content.read();
        content.seek(position);
        switch (this) {
          case FLIPPED_BIT -> content.write(original ^ 0x10);
          case HUGE_LENGTH -> content.write(new byte[] {0x7F, -1, -1, 0});
          case NEGATIVE_LENGTH -> content.write(new byte[] {-1, -1});
          case TRUNCATED -> content.setLength(position);
          default -> Files.delete(file);
        }
      }
    }
  }

  static Stream<Arguments> scenariosAndDamage() {
    // What reads a spill is the same on any file system, so one of a job's own gets only a sample.
    return Scenario.spilling()
        .filter(
            scenario ->
                scenario.isDirect() || scenario == Scenario.WIDE_MERGE || scenario.isEncrypted())
        .flatMap(
            scenario -> Stream.of(Damage.values()).map(damage -> Arguments.of(scenario, damage)));
  }

  @ParameterizedTest
  @MethodSource("scenariosAndDamage")
  void damagedRecordsFailTheTask(Scenario scenario, Damage damage) throws Exception {
    // An encrypted segment starts with an offset that no reader of a file uses, then its IV.
    long start = scenario.isEncrypted() ? Long.BYTES : 0;
    assertFails(scenario, file -> damage.apply(file, start));
    assertFails(scenario, file -> damage.apply(file, Files.size(file) / 3));
    assertFails(scenario, file -> damage.apply(file, Files.size(file) - 1));
  }

  private interface Change {
    void apply(Path file) throws IOException;
  }

  /** Changes the first spill as soon as it has been written. */
  private static void assertFails(Scenario scenario, Change change) throws Exception {
    AtomicBoolean damaged = new AtomicBoolean();
    try (MapAttempt attempt = scenario.newAttempt()) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == Disk.Call.CLOSE_OUTPUT
                    && DropIn.isSpill(file)
                    && !damaged.getAndSet(true)) {
                  change.apply(file);
                }
              });

      assertThatThrownBy(() -> attempt.run(scenario.mapper()))
          .hasRootCauseInstanceOf(IOException.class)
          .hasMessageContaining("spill0.out");
      assertThat(attempt.files()).isEmpty();
    }
  }
}
