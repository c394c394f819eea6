package io.github.vmpowersort.integration.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Disk.Call;
import io.github.vmpowersort.integration.harness.MapAttempt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Fails the collector's I/O calls one after another. Each attempt must fail with that cause and
 * leave no file, and {@link MapAttempt} checks for threads, handles and pooled codecs.
 */
class FailedCallTest {
  private static final String CAUSE = "No space left on device";

  /** No record depends on these, so the task may carry on and finish. */
  private static final Set<Call> SURVIVABLE = EnumSet.of(Call.CLOSE_INPUT, Call.DELETE);

  /** Guards the scenarios, so that they keep reaching the paths that they are named for. */
  @Test
  void directSpillsComeInPiecesAndAWideMergeOpensThemAgain() throws Exception {
    assertThat(filesOf(Scenario.DIRECT_PIECES, Call.CREATE)).contains("spill0.out.1");
    assertThat(filesOf(Scenario.DIRECT_WIDE_MERGE, Call.OPEN))
        .filteredOn("spill0.out"::equals)
        .hasSizeGreaterThan(1);
  }

  private static List<String> filesOf(Scenario scenario, Call kind) throws Exception {
    List<String> names = new ArrayList<>();
    try (MapAttempt attempt = scenario.newAttempt()) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == kind) {
                  names.add(file.getFileName().toString());
                }
              });
      attempt.run(scenario.mapper());
    }
    return names;
  }

  @ParameterizedTest
  @EnumSource
  void failureOfEachKindOfCallFailsTheTask(Scenario scenario) throws Exception {
    List<Call> calls = scenario.calls();
    for (Call kind : EnumSet.copyOf(calls)) {
      failCall(scenario, calls.indexOf(kind), false);
      failCall(scenario, calls.lastIndexOf(kind), false);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void failureOfEachCallInTurnFailsTheTask(Scenario scenario) throws Exception {
    int calls = scenario.calls().size();
    for (int number = 0; number < calls; number++) {
      failCall(scenario, number, false);
    }
  }

  /** Cleaning up must work although every later write and close fails too. */
  @ParameterizedTest
  @EnumSource
  void diskThatStaysFullFailsTheTask(Scenario scenario) throws Exception {
    List<Call> calls = scenario.calls();
    int[] writes =
        IntStream.range(0, calls.size()).filter(i -> calls.get(i) == Call.WRITE).toArray();
    for (int fifth = 0; fifth <= 5; fifth++) {
      failCall(scenario, writes[(writes.length - 1) * fifth / 5], true);
    }
  }

  /** Hadoop's local file system turns a failed read or write into this Error. */
  @ParameterizedTest
  @EnumSource(names = {"COMPRESSED", "DIRECT_COMPRESSED"})
  void fileSystemErrorFailsTheTaskAndLeavesNothing(Scenario scenario) throws Exception {
    for (Call kind : List.of(Call.WRITE, Call.READ)) {
      try (MapAttempt attempt = scenario.newAttempt()) {
        attempt
            .disk()
            .listen(
                (call, file) -> {
                  if (call == kind) {
                    throw new java.io.IOError(new IOException(CAUSE));
                  }
                });

        assertThatThrownBy(() -> attempt.run(scenario.mapper())).hasStackTraceContaining(CAUSE);
        assertThat(attempt.files()).isEmpty();
      }
    }
  }

  private static void failCall(Scenario scenario, int number, boolean staysFull) throws Exception {
    AtomicInteger seen = new AtomicInteger();
    AtomicReference<Call> failed = new AtomicReference<>();
    try (MapAttempt attempt = scenario.newAttempt()) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                boolean needsSpace =
                    call == Call.CREATE || call == Call.WRITE || call == Call.CLOSE_OUTPUT;
                if (seen.getAndIncrement() == number
                    || (staysFull && needsSpace && failed.get() != null)) {
                  failed.compareAndSet(null, call);
                  throw new IOException(CAUSE);
                }
              });

      // Neighbouring calls are alike, so alternating tries both of MapTask's ways to clean up.
      Api api = number % 2 == 0 ? Api.NEW : Api.OLD;
      Throwable failure = catchThrowable(() -> attempt.run(api, scenario.mapper()));

      assertThat(failed.get()).as("the call was reached").isNotNull();
      if (failure == null) {
        assertThat(failed.get()).as("a failure that was passed over").isIn(SURVIVABLE);
        scenario.assertRightOutput(attempt);
      } else {
        assertThat(failure).hasStackTraceContaining(CAUSE);
        assertThat(attempt.fileNames()).doesNotContain("file.out", "file.out.index");
        if (failed.get() != Call.DELETE) {
          assertThat(attempt.files()).isEmpty();
        }
      }
    } catch (AssertionError e) {
      throw new AssertionError("Call " + number + ", " + failed + ": " + e.getMessage(), e);
    }
  }
}
