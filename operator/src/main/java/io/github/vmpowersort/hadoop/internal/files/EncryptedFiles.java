package io.github.vmpowersort.hadoop.internal.files;

import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.spi.FileAccess;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/** Files under Hadoop's cipher and the job's key, each behind an IV of its own. */
public final class EncryptedFiles implements FileAccess {
  private final Configuration job;
  private final FileAccess files;

  public EncryptedFiles(Configuration job, FileAccess files) {
    this.job = job;
    this.files = files;
  }

  private static org.apache.hadoop.fs.Path pathOf(Path file) {
    return new org.apache.hadoop.fs.Path(null, null, file.toString());
  }

  @Override
  public WritableByteChannel create(Path file) throws IOException {
    WritableByteChannel channel = files.create(file);
    try {
      FSDataOutputStream plain = new FSDataOutputStream(Channels.newOutputStream(channel), null);
      OutputStream encrypted =
          IntermediateEncryptedStream.wrapIfNecessary(job, plain, false, pathOf(file));
      return Channels.newChannel(
          new FilterOutputStream(encrypted) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
              out.write(bytes, from, length);
            }

            /** Hadoop's stream would leave the file open if its last write failed. */
            @Override
            public void close() throws IOException {
              try (channel) {
                out.close();
              }
            }
          });
    } catch (Throwable e) {
      Cleanup.quietly(channel);
      throw e;
    }
  }

  @Override
  public ReadableByteChannel open(Path file, long position) throws IOException {
    FSDataInputStream stored = new FSDataInputStream(new Input(file));
    try {
      FSDataInputStream plain =
          IntermediateEncryptedStream.wrapIfNecessary(job, stored, pathOf(file));
      if (position > 0) {
        plain.seek(plain.getPos() + position);
      }
      return Channels.newChannel(plain);
    } catch (Throwable e) {
      Cleanup.quietly(stored);
      throw e;
    }
  }

  @Override
  public void delete(Path file) throws IOException {
    files.delete(file);
  }

  @Override
  public boolean createsCheaply() {
    return files.createsCheaply();
  }

  /** The cipher needs a stream that can seek, which this does by opening the file again. */
  private final class Input extends FSInputStream {
    private final Path file;
    private @Nullable ReadableByteChannel channel;
    private long position;

    Input(Path file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      if (channel == null) {
        channel = files.open(file, position);
      }
      int count = channel.read(ByteBuffer.wrap(bytes, from, length));
      position += Math.max(0, count);
      return count;
    }

    @Override
    public void seek(long target) throws IOException {
      close();
      position = target;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long target) {
      return false;
    }

    @Override
    public void close() throws IOException {
      ReadableByteChannel open = channel;
      channel = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
