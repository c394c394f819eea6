package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.hadoop.io.PlainLocalFileSystem;
import io.github.vmpowersort.spi.FileAccess;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A task whose disk fails, or that is killed, fails with that cause and leaves nothing behind. */
class FaultsTest {
  private static final String FULL = "No space left on device";

  /** Calls of the disk that succeed before it is full. */
  private static final AtomicInteger CALLS_LEFT = new AtomicInteger();

  /** If there is one, it is killed where the disk would otherwise be full. */
  private static volatile Thread victim;

  @TempDir Path directory;

  /** The local file system, on a disk that fills up. */
  public static final class FillingFileSystem extends LocalFileSystem {
    public FillingFileSystem() {
      super(new Raw());
    }
  }

  private static final class Raw extends RawLocalFileSystem implements PlainLocalFileSystem {
    @Override
    public FileAccess directAccess() {
      return new FillingDisk();
    }
  }

  private static final class FillingDisk implements FileAccess {
    private static void call() throws IOException {
      int left = CALLS_LEFT.getAndDecrement();
      if (victim == null && left <= 0) {
        throw new IOException(FULL);
      } else if (left == 0) {
        victim.interrupt();
      }
    }

    @Override
    public WritableByteChannel create(Path file) throws IOException {
      call();
      WritableByteChannel channel = FileAccess.local().create(file);
      return new WritableByteChannel() {
        @Override
        public int write(ByteBuffer bytes) throws IOException {
          call();
          return channel.write(bytes);
        }

        @Override
        public boolean isOpen() {
          return channel.isOpen();
        }

        @Override
        public void close() throws IOException {
          channel.close();
          call();
        }
      };
    }

    @Override
    public ReadableByteChannel open(Path file, long position) throws IOException {
      return FileAccess.local().open(file, position);
    }

    @Override
    public void delete(Path file) throws IOException {
      FileAccess.local().delete(file);
    }
  }

  private EdgeAttempt newAttempt(int callsBeforeFull) throws IOException {
    CALLS_LEFT.set(callsBeforeFull);
    Configuration edge = EdgeAttempt.edge(LongWritable.class, BytesWritable.class);
    edge.set("fs.file.impl", FillingFileSystem.class.getName());
    edge.setBoolean("fs.file.impl.disable.cache", true);
    return EdgeAttempt.ours(edge, 4, directory);
  }

  private static void writeThreeMegabytes(EdgeAttempt attempt) throws Exception {
    KeyValuesWriter writer = attempt.start();
    Random random = new Random(1);
    BytesWritable value = new BytesWritable(new byte[300]);
    for (int position = 0; position < 10_000; position++) {
      writer.write(new LongWritable(random.nextLong()), value);
    }
  }

  private static void assertNothingIsLeft(EdgeAttempt attempt) throws IOException {
    assertThat(attempt.files()).isEmpty();
    assertThat(Thread.getAllStackTraces().keySet())
        .extracting(Thread::getName)
        .doesNotContain("Powersort worker");
  }

  private int callsOfAHealthyRun() throws Exception {
    EdgeAttempt healthy = newAttempt(Integer.MAX_VALUE);
    writeThreeMegabytes(healthy);
    healthy.close();
    return Integer.MAX_VALUE - CALLS_LEFT.get();
  }

  @Test
  void aFullDiskFailsTheTaskWheneverItComes() throws Exception {
    int calls = callsOfAHealthyRun();

    // The last calls end the data and the index, and each of them is tried.
    for (int call = 0; call < calls; call += call < calls - 40 ? 23 : call < calls - 9 ? 5 : 1) {
      EdgeAttempt attempt = newAttempt(call);
      Throwable inWrite = catchThrowable(() -> writeThreeMegabytes(attempt));
      Throwable inClose = catchThrowable(attempt::close);
      if (inClose == null && CALLS_LEFT.get() >= 0) {
        continue; // Where spills end depends on timing, so this run needed fewer calls.
      }
      assertThat(inClose).as("after %d calls", call).hasStackTraceContaining(FULL);
      assertThat(inWrite == null ? inClose : inWrite).hasStackTraceContaining(FULL);
      assertNothingIsLeft(attempt);
    }
  }

  /** Tez stops the processor, sets the thread's interrupt status, and closes the output. */
  @Test
  void aKilledTaskWritesNoOutput() throws Exception {
    EdgeAttempt attempt = newAttempt(Integer.MAX_VALUE);
    writeThreeMegabytes(attempt);
    assertThat(attempt.files()).isNotEmpty();

    Thread.currentThread().interrupt();
    Throwable failure = catchThrowable(attempt::close);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).isInstanceOf(InterruptedIOException.class);
    assertNothingIsLeft(attempt);
  }

  @Test
  void aTaskMayBeKilledInASpillOrInTheLastMerge() throws Exception {
    int calls = callsOfAHealthyRun();
    victim = Thread.currentThread();
    try {
      for (int eighth = 0; eighth < 8; eighth++) {
        EdgeAttempt attempt = newAttempt(calls * eighth / 8);
        catchThrowable(() -> writeThreeMegabytes(attempt));
        Throwable failure = catchThrowable(attempt::close);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(failure)
            .isInstanceOfAny(InterruptedIOException.class, ClosedByInterruptException.class);
        assertNothingIsLeft(attempt);
      }
    } finally {
      victim = null;
    }
  }

  @Test
  void aRecordOfTheWrongClassIsRefusedInTezsWords() throws Exception {
    Configuration edge = EdgeAttempt.edge(LongWritable.class, Text.class);
    for (EdgeAttempt attempt :
        List.of(EdgeAttempt.stock(edge, 1, directory), EdgeAttempt.ours(edge, 1, directory))) {
      KeyValuesWriter writer = attempt.start();
      assertThatThrownBy(() -> writer.write(new Text(), new Text()))
          .isInstanceOf(IOException.class)
          .hasMessage(
              "Type mismatch in key from map: expected %s, received %s",
              LongWritable.class.getName(), Text.class.getName());
      writer.write(new LongWritable(1), new Text());
      attempt.close();
      assertThat(attempt.read().get(0)).hasSize(1);
    }
  }
}
