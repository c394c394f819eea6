package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.Worker;
import java.io.Closeable;

/** Who works for one map's buffer. */
public final class Workers implements Closeable {
  /** Turns batches into runs, and makes room for them. */
  final Worker sorter;

  /** Spills or combines beside the mapper, and otherwise writes what another thread merges. */
  final Worker writer;

  /** Writes some pieces of a spill, while a whole piece or more is wanted out of memory. */
  final Worker assistant;

  /** Whether keys may be compared while the mapper runs. */
  final boolean overlap;

  public Workers(Worker sorter, Worker writer, Worker assistant, boolean overlap) {
    this.sorter = sorter;
    this.writer = writer;
    this.assistant = assistant;
    this.overlap = overlap;
  }

  /** Each ends before those that it may hand work to. */
  @Override
  public void close() {
    sorter.close();
    writer.close();
    assistant.close();
  }
}
