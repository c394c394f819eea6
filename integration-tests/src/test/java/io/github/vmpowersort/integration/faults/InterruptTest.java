package io.github.vmpowersort.integration.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.MapAttempt;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An interrupt stops the task soon, says so, and leaves nothing. */
class InterruptTest {
  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @EnumSource(names = {"MERGE_PASSES", "CONTINUING_SPILLS", "COMPRESSED", "ENCRYPTED", "COMBINED"})
  void interruptDuringASpillOrAMergeFailsTheTask(Scenario scenario) throws Exception {
    List<Disk.Call> calls = scenario.calls();
    int firstRead = calls.indexOf(Disk.Call.READ);
    Thread task = Thread.currentThread();
    for (int number : new int[] {0, firstRead / 2, firstRead, (firstRead + calls.size()) / 2}) {
      AtomicInteger seen = new AtomicInteger();
      try (MapAttempt attempt = scenario.newAttempt()) {
        attempt
            .disk()
            .listen(
                (call, file) -> {
                  if (seen.getAndIncrement() == number) {
                    task.interrupt();
                  }
                });

        assertFailsAsInterrupted(attempt, scenario.mapper());
      }
    }
  }

  @Test
  void interruptJustBeforeTheFlushFailsTheTask() throws Exception {
    try (MapAttempt attempt = Scenario.IN_MEMORY.newAttempt()) {
      assertFailsAsInterrupted(
          attempt,
          collector -> {
            Scenario.IN_MEMORY.mapper().emit(collector);
            Thread.currentThread().interrupt();
          });
    }
  }

  private static void assertFailsAsInterrupted(MapAttempt attempt, MapAttempt.Body mapper)
      throws IOException {
    Throwable failure = catchThrowable(() -> attempt.run(mapper));
    Thread.interrupted();

    assertThat(Stream.iterate(failure, Objects::nonNull, Throwable::getCause))
        .anyMatch(
            cause ->
                cause instanceof InterruptedException || cause instanceof InterruptedIOException);
    assertThat(attempt.files()).isEmpty();
  }
}
