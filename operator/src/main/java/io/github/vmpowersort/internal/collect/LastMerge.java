package io.github.vmpowersort.internal.collect;

import io.github.vmpowersort.internal.buffer.OutputPart;
import io.github.vmpowersort.internal.buffer.SlicedFile;
import io.github.vmpowersort.internal.buffer.SortBuffer;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import io.github.vmpowersort.internal.spill.LocalFiles;
import io.github.vmpowersort.internal.spill.OutputFiles;
import io.github.vmpowersort.internal.spill.PlainSegments;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.util.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Empties a buffer into the map's output files, and moves the task's sort phase on as they grow.
 */
final class LastMerge implements Closeable {
  private final JobConf job;
  private final MapTask task;
  private final CollectorSettings settings;
  private final @Nullable CompressionCodec codec;
  private final LocalFiles files;
  private final Worker writer;
  private final AtomicLong writtenBytes = new AtomicLong();
  private long expectedBytes;
  private @Nullable OutputFiles output;
  private @Nullable Watched partitions;

  LastMerge(
      JobConf job,
      MapTask task,
      CollectorSettings settings,
      @Nullable CompressionCodec codec,
      LocalFiles files,
      Worker writer) {
    this.job = job;
    this.task = task;
    this.settings = settings;
    this.codec = codec;
    this.files = files;
    this.writer = writer;
  }

  /** Only a {@code plain} output, whose bytes are stored as they are, can be sliced. */
  void write(SortBuffer buffer, Slices slices, boolean plain) throws IOException {
    boolean combine = buffer.combinesLast();
    expectedBytes = buffer.prepareOutput(settings.mergeFactor, combine);
    long space = buffer.outputSpace();
    if (buffer.hasDetachedValues()) {
      PlainSegments file = create(space).writePlain(this::showProgress);
      buffer.writeReattached(file);
      file.finish();
    } else if (plain && buffer.canSliceOutput(settings.mergeFactor)) {
      SlicedFile file = create(space).writeInSlices(slices);
      buffer.writeSlicedOutput(slice -> new Watched(file.open(slice)));
    } else {
      // Hadoop may run a process or two to create a file, so the merge does not wait for it.
      writer.start(() -> partitions = new Watched(create(space).writeInOrder(codec)));
      buffer.writeOutput(page -> Objects.requireNonNull(partitions).write(page), combine);
      Objects.requireNonNull(partitions).finish();
    }
  }

  private OutputFiles create(long space) throws IOException {
    output = new OutputFiles(job, files, task.getMapOutputFile(), space);
    return output;
  }

  private void showProgress(long bytes) {
    Progress phase = task.getSortPhase();
    if (phase != null) {
      phase.set(Math.min(1, (float) bytes / expectedBytes));
    }
  }

  /** Makes the files valid, and returns the length of the data. */
  long commit() throws IOException {
    long length = Objects.requireNonNull(output).finish();
    if (task.getSortPhase() != null) {
      task.getSortPhase().complete();
    }
    return length;
  }

  /** Removes files that were not committed. The writer must have stopped. */
  @Override
  public void close() {
    if (output != null) {
      output.close();
    }
  }

  private final class Watched implements OutputPart {
    private final OutputPart part;

    Watched(OutputPart part) {
      this.part = part;
    }

    @Override
    public void write(Page page) throws IOException {
      part.write(page);
      showProgress(writtenBytes.addAndGet(page.length()));
    }

    @Override
    public void finish() throws IOException {
      part.finish();
    }
  }
}
