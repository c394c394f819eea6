package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.hadoop.internal.files.HadoopSegments;
import io.github.vmpowersort.hadoop.io.IndexedOutput;
import io.github.vmpowersort.hadoop.io.TaskFiles;
import io.github.vmpowersort.internal.core.Cleanup;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/**
 * A map's output: an IFile segment for every partition, under the names that Hadoop gives it.
 * Closing before {@link #finish} removes its files.
 *
 * <p>The first segment creates the files. Hadoop may run a process or two for that, and so it is
 * the writer's thread that waits, and not the merge.
 */
final class OutputFiles extends HadoopSegments implements Closeable {
  /** Enough for an end marker, a checksum, an IV and a codec's header. */
  private static final int SEGMENT_OVERHEAD_BYTES = 150;

  private final JobConf job;
  private final TaskFiles files;
  private final MapOutputFile names;
  private final long expectedBytes;
  private final long memoryBytes;
  private @Nullable Path dataName;
  private @Nullable IndexedOutput output;

  OutputFiles(
      JobConf job, TaskFiles files, MapOutputFile names, long expectedBytes, long memoryBytes)
      throws IOException {
    super(job);
    this.job = job;
    this.files = files;
    this.names = names;
    this.expectedBytes = expectedBytes;
    this.memoryBytes = memoryBytes;
  }

  @Override
  protected FSDataOutputStream file() throws IOException {
    return output().data();
  }

  private IndexedOutput output() throws IOException {
    if (output == null) {
      long partitions = job.getNumReduceTasks();
      dataName = names.getOutputFileForWrite(expectedBytes + partitions * SEGMENT_OVERHEAD_BYTES);
      long indexBytes = partitions * IndexedOutput.INDEX_ENTRY_BYTES;
      Path indexName = besideData(names.getOutputIndexFileForWrite(indexBytes), dataName);
      output = new IndexedOutput(files, dataName, indexName, memoryBytes);
      IntermediateEncryptedStream.addSpillIndexFile(indexName, job);
    }
    return output;
  }

  /**
   * Hadoop offers each new file the next local directory, but the local runner looks for the index
   * only beside the data. A job whose own class names the index otherwise keeps its place too.
   */
  private static Path besideData(Path index, Path data) {
    Path beside = data.suffix(".index");
    boolean sameLayout =
        index.getName().equals(beside.getName())
            && index.getParent().getName().equals(data.getParent().getName());
    return sameLayout ? beside : index;
  }

  @Override
  protected Path path() {
    return Objects.requireNonNull(dataName);
  }

  @Override
  protected void ended(IndexRecord segment) throws IOException {
    output().index(segment.startOffset, segment.rawLength, segment.partLength);
  }

  /** Completes both files once every partition is written, and returns the length of the data. */
  long finish() throws IOException {
    return output().finish(job);
  }

  @Override
  public void close() {
    Cleanup.quietly(this::endEncryption);
    Cleanup.quietly(output);
  }
}
