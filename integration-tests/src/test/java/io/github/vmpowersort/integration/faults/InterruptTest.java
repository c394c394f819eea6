package io.github.vmpowersort.integration.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.MapAttempt;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** An interrupt stops the task soon, says so, and leaves nothing. */
class InterruptTest {
  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @MethodSource("io.github.vmpowersort.integration.faults.Scenario#spilling")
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

  @ParameterizedTest
  @EnumSource(names = {"IN_MEMORY", "DIRECT_IN_MEMORY"})
  void interruptJustBeforeTheFlushFailsTheTask(Scenario scenario) throws Exception {
    try (MapAttempt attempt = scenario.newAttempt()) {
      assertFailsAsInterrupted(
          attempt,
          collector -> {
            scenario.mapper().emit(collector);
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
                cause instanceof InterruptedException
                    || cause instanceof InterruptedIOException
                    || cause instanceof ClosedByInterruptException);
    assertThat(attempt.files()).isEmpty();
  }
}
