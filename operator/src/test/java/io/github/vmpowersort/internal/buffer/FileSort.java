package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import io.github.vmpowersort.internal.spill.LocalFiles;
import io.github.vmpowersort.internal.spill.SpillFiles;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/** A buffer of {@link Row}s over real spill files, with threads however many cores there are. */
final class FileSort implements AutoCloseable {
  static final int MERGE_FACTOR = 12;

  final File directory = Files.createTempDirectory("spills").toFile();
  final List<Row> emitted = new ArrayList<>();
  final List<WeakReference<Disk.Writer>> fileWriters = new ArrayList<>();
  final PageStore store;
  final Slices slices;
  final SortBuffer buffer;
  private final Workers workers;
  private final SpillFiles spills;

  FileSort(int bufferBytes, int partitions, Worker writer, Worker assistant) throws IOException {
    workers = new Workers(new Worker(Thread::new), writer, assistant, true);
    Configuration conf = new Configuration(false);
    MemoryBudget budget = new MemoryBudget(bufferBytes, 0.8, partitions);
    store = budget.newStore(writer);
    slices = budget.newSlices();
    spills =
        new SpillFiles(
            conf,
            new LocalFiles(conf, store.pageBytes(), budget.blockBytes()),
            (number, bytes) -> new Path(directory.getPath(), "spill" + number),
            store,
            slices,
            null,
            MERGE_FACTOR);
    Disk disk =
        (space, bytes) -> {
          Disk.Writer file = spills.create(space, bytes);
          fileWriters.add(new WeakReference<>(file));
          return file;
        };
    buffer = RowBuffers.plain(budget, store, slices, disk, workers);
  }

  /** Emits all records, and prepares the last merge. */
  void fill(int records, int padding, IntUnaryOperator partitions, IntUnaryOperator keys)
      throws IOException {
    for (int i = 0; i < records; i++) {
      Row row = new Row(partitions.applyAsInt(i), keys.applyAsInt(i), i);
      emitted.add(row);
      row.emitTo(buffer.batch(), padding);
    }
    buffer.finishInput();
    buffer.prepareOutput(MERGE_FACTOR, false);
  }

  void stop() {
    workers.close();
    spills.close();
  }

  @Override
  public void close() {
    stop();
    FileUtil.fullyDelete(directory);
  }
}
