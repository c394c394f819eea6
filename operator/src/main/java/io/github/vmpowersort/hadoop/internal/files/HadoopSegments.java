package io.github.vmpowersort.hadoop.internal.files;

import io.github.vmpowersort.hadoop.io.IFileWriter;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/**
 * Lays IFile segments side by side in a file. If the job asks, each is encrypted behind its own IV.
 */
public abstract class HadoopSegments implements IFileWriter.Segments {
  private final Configuration job;
  private final int cryptoPadding;
  private @Nullable FSDataOutputStream encrypted;
  private long start;

  protected HadoopSegments(Configuration job) throws IOException {
    this.job = job;
    cryptoPadding = CryptoUtils.cryptoPadding(job);
  }

  /** The file, which the first call may create. */
  protected abstract FSDataOutputStream file() throws IOException;

  /** Its name, for Hadoop's records of what is encrypted. */
  protected abstract org.apache.hadoop.fs.Path path();

  /** Told of each segment as it ends, with its entry for an index. */
  protected abstract void ended(IndexRecord segment) throws IOException;

  @Override
  public final OutputStream begin(int partition, boolean empty) throws IOException {
    FSDataOutputStream file = file();
    start = file.getPos();
    if (cryptoPadding == 0) {
      return file;
    }
    encrypted = IntermediateEncryptedStream.wrapIfNecessary(job, file, false, path());
    return encrypted;
  }

  @Override
  public final void end(int partition, long rawLength) throws IOException {
    endEncryption();
    ended(new IndexRecord(start, rawLength + cryptoPadding, file().getPos() - start));
  }

  /** Frees the buffers of an open segment's cipher, and leaves the file open. */
  public final void endEncryption() throws IOException {
    FSDataOutputStream open = encrypted;
    if (open != null) {
      encrypted = null;
      open.close();
    }
  }
}
