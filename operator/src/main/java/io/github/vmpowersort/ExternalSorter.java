package io.github.vmpowersort;

import io.github.vmpowersort.internal.engine.SortEngine;
import io.github.vmpowersort.internal.engine.SortSettings;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.ChunkSink;
import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.FileAccess;
import io.github.vmpowersort.spi.MemoryAccount;
import io.github.vmpowersort.spi.RecordStream;
import io.github.vmpowersort.spi.SortListener;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;

/**
 * A stable sort of byte records, of any size and number, within a fixed amount of memory. It is
 * Virtual-Memory Powersort on pages of records, and needs nothing but the JDK.
 *
 * <pre>{@code
 * try (ExternalSorter sorter = ExternalSorter.builder().memory(64L << 20).build()) {
 *   sorter.add(key, value);
 *   try (SortedRecords records = sorter.finish()) {
 *     while (records.next()) {
 *       use(records.key(), records.value());
 *     }
 *   }
 * }
 * }</pre>
 *
 * <p>Records come out by partition, then by key, and then in the order in which they were added.
 * One thread at a time may use a sorter, except that any may call {@link #cancel} and {@link
 * #progress}. A sorter that fails removes its files at once, and every later call fails with that
 * cause. A call out of order gets an {@link IllegalStateException}, and harms nothing.
 */
public final class ExternalSorter implements Closeable {
  private final SortEngine engine;

  private ExternalSorter(SortEngine engine) {
    this.engine = engine;
  }

  /** Starts with 64 MB, the temporary directory, unsigned byte order, and no threads. */
  public static Builder builder() {
    return new Builder();
  }

  /** Adds a copy of a record to partition 0. */
  public void add(byte[] key, byte[] value) throws IOException {
    add(0, key, value);
  }

  /** Adds a copy of a record. */
  public void add(int partition, byte[] key, byte[] value) throws IOException {
    engine.stream(partition).add(key, value);
  }

  /**
   * The stream for adding records as they are serialized, or from parts of arrays. It is always the
   * same object, and its records go to the partition named last.
   */
  public RecordStream stream(int partition) throws IOException {
    return engine.stream(partition);
  }

  /** Says that all records have been added, and returns them in order. */
  public SortedRecords finish() throws IOException {
    return new SortedRecords(engine, engine.finish());
  }

  /**
   * Moves the records in memory to disk and frees their pages, while records are added or read. The
   * current record stays valid. Returns the bytes freed, which are none within one of the sorter's
   * own calls of its {@link MemoryAccount} or {@link ChunkSink}. Its order, combiner and listener
   * must not call this.
   */
  public long releaseMemory() throws IOException {
    return engine.releaseMemory();
  }

  /** Has the call under way, or else the next, fail with an {@link InterruptedIOException}. */
  public void cancel() {
    engine.cancel();
  }

  /** How much of the result has been read, from 0 to 1. */
  public double progress() {
    return engine.progress();
  }

  /** Whether the sort has failed. If not, an exception while a record was added cost only that. */
  public boolean hasFailed() {
    return engine.hasFailed();
  }

  /** What the sort has done so far. It is complete once the records are read, or after a close. */
  public SortReport report() {
    return new SortReport(engine);
  }

  /** Ends the sorter's threads, removes its files and frees its memory. It may be called again. */
  @Override
  public void close() {
    engine.close();
  }

  /** The options of an {@link ExternalSorter}. A bad one is refused at once. */
  public static final class Builder {
    private static final long LEAST_MEMORY = 1L << 20;

    private final SortSettings settings = new SortSettings();

    private Builder() {}

    /**
     * The most that the sorter holds of the heap, at least 1 MB. It is allocated as records come.
     * Beside it lies one record at a time that is larger than the memory, or that is shown whole to
     * a reader or a combiner.
     */
    public Builder memory(long bytes) {
      settings.memoryBytes = atLeast(LEAST_MEMORY, bytes, "memory");
      return this;
    }

    /** Spills once records fill this share of the memory, if it has not run out before. */
    public Builder spillAt(double share) {
      if (!(share > 0 && share <= 1)) {
        throw new IllegalArgumentException("spillAt must be above 0 and at most 1, not " + share);
      }
      settings.spillFraction = share;
      return this;
    }

    /** An existing directory, within which spills get a private one. */
    public Builder directory(Path directory) {
      if (!Files.isDirectory(directory)) {
        throw new IllegalArgumentException(directory + " is not a directory");
      }
      settings.parentDirectory = directory;
      settings.spillDirectory = null;
      return this;
    }

    /** Has a host name each spill, in place of a {@link #directory}. */
    public Builder spillDirectory(SpillDirectory directory) {
      settings.spillDirectory = Objects.requireNonNull(directory, "directory");
      return this;
    }

    /** How files are created, read and deleted. */
    public Builder files(FileAccess files) {
      settings.files = Objects.requireNonNull(files, "files");
      return this;
    }

    /** The most spills open for reading, 64 by default. A wider merge opens each for a moment. */
    public Builder maxOpenFiles(int count) {
      settings.maxOpenFiles = (int) atLeast(1, count, "maxOpenFiles");
      return this;
    }

    /** The order of keys within a partition. */
    public Builder order(KeyOrder order) {
      settings.order = Objects.requireNonNull(order, "order");
      return this;
    }

    /** The number of partitions, which count from 0. */
    public Builder partitions(int count) {
      settings.partitions = (int) atLeast(1, count, "partitions");
      return this;
    }

    /** Has every record pass through a combiner. */
    public Builder combiner(Combiner combiner) {
      settings.combiner = Objects.requireNonNull(combiner, "combiner");
      return this;
    }

    /** Compresses spills. The sorter closes the codec, so each sorter needs its own. */
    public Builder codec(BlockCodec codec) {
      settings.codec = Objects.requireNonNull(codec, "codec");
      return this;
    }

    /**
     * Lets the sorter start two threads, which end with it. They sort and spill while records are
     * added, if the order is {@link KeyOrder#threadSafe thread-safe}, and write while it merges.
     */
    public Builder threads(ThreadFactory threads) {
      settings.threads = Objects.requireNonNull(threads, "threads");
      return this;
    }

    /** Has the sorter ask a host for its {@link #memory}, bit by bit. */
    public Builder account(MemoryAccount account) {
      settings.account = Objects.requireNonNull(account, "account");
      return this;
    }

    /** Who hears of progress, spills and a failed audit. */
    public Builder listener(SortListener listener) {
      settings.listener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /** A sorter that the caller must close. */
    public ExternalSorter build() {
      return new ExternalSorter(new SortEngine(settings));
    }

    private static long atLeast(long least, long value, String name) {
      if (value < least) {
        throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
      }
      return value;
    }
  }
}
