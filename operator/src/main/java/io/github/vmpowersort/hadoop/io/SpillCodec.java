package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.hadoop.internal.codec.HadoopBlockCodec;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.io.compress.CompressionCodec;

/**
 * Compresses a sorter's spills with a job's codec, where that pays. A spill is read back moments
 * after it is written, mostly from the page cache, and its records are compressed in the output
 * anyway. So the first spills stay as they are, for as long as they are small beside their disk.
 */
public final class SpillCodec implements BlockCodec {
  /** Uncompressed spills take at most this part of the space that is free. */
  private static final int FREE_SPACE_SHARE = 16;

  private final BlockCodec codec;
  private final long maxPlainBytes;
  private volatile boolean compresses = true;
  private long plainBytes;
  private long rawBytes;
  private long storedBytes;

  /**
   * Leaves at most {@code maxPlainBytes} uncompressed, and none unless it {@link #watching
   * watches}.
   */
  public SpillCodec(CompressionCodec codec, long maxPlainBytes) {
    this.codec = new HadoopBlockCodec(codec);
    this.maxPlainBytes = maxPlainBytes;
  }

  /** The same directory, by which this codec learns of each spill and of its disk. */
  public SpillDirectory watching(SpillDirectory directory) {
    return new SpillDirectory() {
      @Override
      public void warmUp() throws IOException {
        directory.warmUp();
      }

      @Override
      public Path locate(int number, long expectedBytes) throws IOException {
        Path file = directory.locate(number, expectedBytes);
        long free = file.toAbsolutePath().toFile().getParentFile().getUsableSpace();
        compresses = plainBytes + expectedBytes > Math.min(maxPlainBytes, free / FREE_SPACE_SHARE);
        plainBytes += compresses ? 0 : expectedBytes;
        return file;
      }
    };
  }

  /** What a byte has taken once it was compressed, or 1 if none has been. */
  public double storedShare() {
    return rawBytes == 0 ? 1 : (double) storedBytes / rawBytes;
  }

  @Override
  public int compress(byte[] raw, int from, int length, byte[] target) throws IOException {
    if (!compresses) {
      return UNCOMPRESSED;
    }
    int stored = codec.compress(raw, from, length, target);
    rawBytes += length;
    storedBytes += stored == UNCOMPRESSED ? length : stored;
    return stored;
  }

  @Override
  public void expand(byte[] stored, int storedLength, byte[] raw, int from, int length)
      throws IOException {
    codec.expand(stored, storedLength, raw, from, length);
  }

  @Override
  public void close() throws IOException {
    codec.close();
  }
}
