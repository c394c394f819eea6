package io.github.vmpowersort.hadoop.io;

import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Hadoop pools a JVM's compressors whatever their buffers, and one that is too small for a later
 * stream corrupts it. So a test that sets a small buffer first fills the pool with usual ones.
 */
public final class SnappyPool {
  private static final int MORE_THAN_A_SORT_TAKES = 8;

  private SnappyPool() {}

  public static void fill() {
    SnappyCodec codec = ReflectionUtils.newInstance(SnappyCodec.class, new Configuration(false));
    List<Compressor> compressors =
        Stream.generate(() -> CodecPool.getCompressor(codec))
            .limit(MORE_THAN_A_SORT_TAKES)
            .toList();
    List<Decompressor> decompressors =
        Stream.generate(() -> CodecPool.getDecompressor(codec))
            .limit(MORE_THAN_A_SORT_TAKES)
            .toList();
    compressors.forEach(CodecPool::returnCompressor);
    decompressors.forEach(CodecPool::returnDecompressor);
  }
}
