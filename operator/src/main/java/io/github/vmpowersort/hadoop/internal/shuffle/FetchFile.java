package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.Chunk;
import java.io.Closeable;
import java.io.IOError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;

/**
 * The local file that one map's output is fetched to.
 *
 * <p>Hadoop's fetcher blames the map for any exception during a fetch. So each failure of this file
 * is an {@link IOError}, which ends the reduce task with its cause and blames no one. Hadoop's own
 * file system reports a full disk in the same way.
 */
final class FetchFile implements Closeable {
  /** Work on the reducer's own disk. */
  interface LocalWork<T> {
    T run() throws IOException;
  }

  private final SegmentFile file;

  FetchFile(SegmentStore store, RunFile name) throws IOException {
    file = locally(() -> new SegmentFile(store, name));
  }

  static <T> T locally(LocalWork<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException e) {
      throw asLocalFault(e);
    }
  }

  /** Hadoop interrupts a fetch that is no longer needed, and that must not fail the task. */
  private static IOError asLocalFault(IOException failure) throws ClosedByInterruptException {
    if (failure instanceof ClosedByInterruptException) {
      throw (ClosedByInterruptException) failure;
    }
    return new IOError(failure);
  }

  /** Stores the output's records, with no codec. */
  DiskSegment storeRecords(Delivery output) throws IOException {
    file.beginRecords(false);
    int longestKey = output.readRecords(this::write);
    return finish(locally(() -> file.endRecords(output.map, longestKey)));
  }

  private void write(Chunk chunk) throws IOException {
    try {
      file.write(chunk);
    } catch (IOException e) {
      throw asLocalFault(e);
    }
  }

  /** Stores a compressed output as it comes. */
  DiskSegment storeCopy(Delivery output) throws IOException {
    OutputStream copy = locally(file::beginCopy);
    int longestKey =
        output.readStored(
            (bytes, from, to) -> {
              try {
                copy.write(bytes, from, to - from);
              } catch (IOException e) {
                throw asLocalFault(e);
              }
            });
    return finish(locally(() -> file.endCopy(output.map, output.decodedBytes, longestKey)));
  }

  private DiskSegment finish(DiskSegment run) throws IOException {
    try {
      file.finish();
      return run;
    } catch (IOException e) {
      run.close();
      throw asLocalFault(e);
    } catch (RuntimeException | Error e) {
      run.close();
      throw e;
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
