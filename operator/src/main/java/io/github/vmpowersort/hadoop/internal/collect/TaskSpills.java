package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.hadoop.io.TaskFiles;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.mapred.MapOutputFile;

/** Has Hadoop pick a local directory with room for each spill. */
final class TaskSpills implements SpillDirectory {
  private final MapOutputFile names;
  private final TaskFiles files;

  TaskSpills(MapOutputFile names, TaskFiles files) {
    this.names = names;
    this.files = files;
  }

  @Override
  public Path locate(int number, long expectedBytes) throws IOException {
    return files.nameOf(names.getSpillFileForWrite(number, expectedBytes));
  }

  /** The first name has Hadoop check each directory, which may take a process or two. */
  @Override
  public void warmUp() throws IOException {
    names.getOutputIndexFileForWrite(0);
  }
}
