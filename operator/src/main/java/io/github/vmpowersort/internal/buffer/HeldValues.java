package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.detach.ValueDisk;
import io.github.vmpowersort.internal.detach.ValueGroup;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The groups of detached values that are in memory and sorted. They go to disk oldest first, and
 * never while a spill of runs is under way.
 */
final class HeldValues {
  private final Deque<ValueGroup> groups = new ArrayDeque<>();
  private final Disk disk;
  private final SpilledRuns onDisk;
  private final Worker writer;
  private final Pulse pulse;
  private @Nullable ValueDisk files;
  private boolean writingOldest;
  private long bytes;

  HeldValues(Disk disk, SpilledRuns onDisk, Worker writer, Pulse pulse) {
    this.disk = disk;
    this.onDisk = onDisk;
    this.writer = writer;
    this.pulse = pulse;
  }

  boolean isEmpty() {
    return groups.isEmpty();
  }

  /** Whether any group has gone to disk. */
  boolean hasEvicted() {
    return files != null;
  }

  long bytes() {
    return bytes;
  }

  void add(ValueGroup group) {
    groups.add(group);
    bytes += group.valueBytes();
  }

  /** Has the writer start on the oldest group, if there is one. */
  void startOnOldest() throws IOException {
    if (!writingOldest && !groups.isEmpty()) {
      ValueGroup oldest = groups.element();
      ValueDisk target = files();
      onDisk.countValues(oldest.count(), oldest.valueBytes());
      target.beginGroup(oldest.valueBytes());
      writer.start(() -> oldest.writeTo(target));
      writingOldest = true;
    }
  }

  /** Frees the oldest group, once it is on disk. */
  void evictOldest() throws IOException {
    startOnOldest();
    settle();
  }

  /** Helps to finish the group that is being written, if there is one, and frees it. */
  void settle() throws IOException {
    if (writingOldest) {
      groups.element().writeTo(files());
      writer.await();
      writingOldest = false;
      freeOldest();
      pulse.beat();
    }
  }

  /** Frees all groups, once the output has their values. */
  void free() {
    while (!groups.isEmpty()) {
      freeOldest();
    }
  }

  private void freeOldest() {
    ValueGroup oldest = groups.remove();
    bytes -= oldest.valueBytes();
    oldest.free();
  }

  private ValueDisk files() {
    if (files == null) {
      files = disk.newValueDisk();
    }
    return files;
  }
}
