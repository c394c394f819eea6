package io.github.vmpowersort.tez;

import io.github.vmpowersort.hadoop.io.IFileWriter;
import io.github.vmpowersort.hadoop.io.IndexedOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.tez.runtime.library.common.sort.impl.TezIndexRecord;
import org.apache.tez.runtime.library.common.sort.impl.TezSpillRecord;
import org.jspecify.annotations.Nullable;

/**
 * Lays Tez's segments side by side in a file. Each is one of Hadoop's behind a header: {@code TIF}
 * and a byte that says whether it is compressed. The header lies outside the checksum and the
 * codec, but counts towards both lengths in the index.
 *
 * <p>The first segment creates the files, so it is the writer's thread that waits for that, and not
 * the merge. Closing before {@link #finish} removes them.
 */
final class TezSegments implements IFileWriter.Segments, Closeable {
  /** Creates the files. */
  interface Opener {
    IndexedOutput open() throws IOException;
  }

  private final Opener opener;
  private final TezSpillRecord index;
  private final byte[] header;
  private final boolean skipsEmpty;
  private @Nullable IndexedOutput output;
  private long start;

  /**
   * Fills {@code index} too, from which Tez makes its events.
   *
   * @param skipsEmpty whether events say which partitions are empty, so that none is fetched
   */
  TezSegments(Opener opener, TezSpillRecord index, boolean compressed, boolean skipsEmpty) {
    this.opener = opener;
    this.index = index;
    this.skipsEmpty = skipsEmpty;
    header = new byte[] {'T', 'I', 'F', (byte) (compressed ? 1 : 0)};
  }

  private IndexedOutput output() throws IOException {
    if (output == null) {
      output = opener.open();
    }
    return output;
  }

  @Override
  public @Nullable OutputStream begin(int partition, boolean empty) throws IOException {
    FSDataOutputStream data = output().data();
    start = data.getPos();
    if (empty && skipsEmpty) {
      return null;
    }
    data.write(header);
    return data;
  }

  @Override
  public void end(int partition, long afterHeader) throws IOException {
    long rawLength = afterHeader == 0 ? 0 : header.length + afterHeader;
    long storedLength = output().data().getPos() - start;
    output().index(start, rawLength, storedLength);
    index.putIndex(new TezIndexRecord(start, rawLength, storedLength), partition);
  }

  /** Completes both files once every partition is written, and returns the length of the data. */
  long finish(Configuration fileSystemConf) throws IOException {
    return output().finish(fileSystemConf);
  }

  @Override
  public void close() {
    if (output != null) {
      output.close();
    }
  }
}
