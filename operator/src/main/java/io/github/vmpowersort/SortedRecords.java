package io.github.vmpowersort;

import io.github.vmpowersort.internal.engine.SortEngine;
import io.github.vmpowersort.spi.ChunkSink;
import io.github.vmpowersort.spi.RecordCursor;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;

/**
 * The result of an {@link ExternalSorter}, which is read once: a record at a time with {@link
 * #next}, or all of it with {@link #drainTo}. Reaching its end frees all that the sorter holds.
 */
public final class SortedRecords implements RecordCursor, Closeable {
  private final SortEngine engine;
  private final long bytes;

  SortedRecords(SortEngine engine, long bytes) {
    this.engine = engine;
    this.bytes = bytes;
  }

  /** About how many bytes the framed records have, before any last pass of the combiner. */
  public long bytes() {
    return bytes;
  }

  /** Writes all records to a sink, which is faster than reading them one by one. */
  public void drainTo(ChunkSink sink) throws IOException {
    engine.drainTo(Objects.requireNonNull(sink, "sink"));
  }

  @Override
  public boolean next() throws IOException {
    return engine.next();
  }

  @Override
  public int partition() {
    return engine.current().partition();
  }

  @Override
  public byte[] array() {
    return engine.current().array();
  }

  @Override
  public int keyOffset() {
    return engine.current().keyOffset();
  }

  @Override
  public int keyLength() {
    return engine.current().keyLength();
  }

  @Override
  public int valueOffset() {
    return engine.current().valueOffset();
  }

  @Override
  public int valueLength() {
    return engine.current().valueLength();
  }

  @Override
  public boolean repeatsKey() {
    return engine.current().repeatsKey();
  }

  /** Closes the sorter too. */
  @Override
  public void close() {
    engine.close();
  }
}
