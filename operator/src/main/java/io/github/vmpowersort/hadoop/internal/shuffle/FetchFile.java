package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.BufferedOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;

/**
 * The local file that a map's output is fetched to.
 *
 * <p>Hadoop's fetcher blames the map for any exception during a fetch. So each failure of this file
 * is an {@link IOError}, which ends the reduce task with its cause and blames no one. Hadoop's own
 * file system reports a full disk in the same way.
 */
final class FetchFile implements AutoCloseable {
  /** Codecs read a few KB at a time. */
  private static final int BUFFER_BYTES = 64 << 10;

  /** Work on the reducer's own disk. */
  interface LocalWork<T> {
    T run() throws IOException;
  }

  private final FSDataOutputStream plain;
  private final OutputStream output;

  FetchFile(SegmentStore store, Path path) {
    plain = locally(() -> store.disk.create(path));
    try {
      output =
          new BufferedOutputStream(
              IntermediateEncryptedStream.wrapIfNecessary(store.job, plain, false, path),
              Math.min(BUFFER_BYTES, store.bufferBytes));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeStream(plain);
      throw new IOError(e);
    }
  }

  static <T> T locally(LocalWork<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new IOError(e);
    }
  }

  /** A stream over {@code source} that adds to this file whatever is read from it. */
  InputStream copying(InputStream source) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = source.read(target, offset, length);
        if (count > 0) {
          write(target, offset, count);
        }
        return count;
      }
    };
  }

  private void write(byte[] bytes, int offset, int length) {
    try {
      output.write(bytes, offset, length);
    } catch (IOException e) {
      throw new IOError(e);
    }
  }

  @Override
  public void close() {
    try (plain) {
      output.close();
    } catch (IOException e) {
      throw new IOError(e);
    }
  }
}
