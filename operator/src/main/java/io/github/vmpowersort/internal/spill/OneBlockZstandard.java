package io.github.vmpowersort.internal.spill;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.io.compress.zstd.ZStandardCompressor;

/**
 * Hadoop's Zstandard codec, with at most one block in its compressor's buffer. The format is the
 * same.
 *
 * <p>Hadoop drops the rest of a buffer that the library takes only in part. Its default buffer is a
 * little over a block, so that happens after about 11 MB that do not compress. A single block is
 * taken whole or not at all.
 */
public final class OneBlockZstandard extends ZStandardCodec {
  private static final int BLOCK_BYTES = 128 << 10;

  private OneBlockZstandard() {}

  /** The codec to write with. A subclass of Hadoop's is kept, since it may write otherwise. */
  public static CompressionCodec inPlaceOf(CompressionCodec codec) {
    if (codec.getClass() != ZStandardCodec.class) {
      return codec;
    }
    OneBlockZstandard replacement = new OneBlockZstandard();
    replacement.setConf(((ZStandardCodec) codec).getConf());
    return replacement;
  }

  static int bufferBytes(Configuration conf) {
    int chosen = conf.getInt(CommonConfigurationKeys.IO_COMPRESSION_CODEC_ZSTD_BUFFER_SIZE_KEY, 0);
    return chosen == 0 ? BLOCK_BYTES : Math.min(chosen, BLOCK_BYTES);
  }

  @Override
  public Class<? extends Compressor> getCompressorType() {
    return OneBlockCompressor.class;
  }

  @Override
  public Compressor createCompressor() {
    checkNativeCodeLoaded();
    return new OneBlockCompressor(getConf());
  }

  /** The codec pool goes by class, so it never hands out one of Hadoop's for one of these. */
  private static final class OneBlockCompressor extends ZStandardCompressor {
    OneBlockCompressor(Configuration conf) {
      super(getCompressionLevel(conf), bufferBytes(conf));
    }
  }
}
