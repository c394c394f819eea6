package io.github.vmpowersort.hadoop.internal.codec;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.io.compress.zstd.ZStandardCompressor;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps Hadoop's Zstandard compressor from dropping bytes. The format stays the same.
 *
 * <p>That compressor drops the rest of an input buffer that the library takes only in part. Its
 * default buffer is a little over a block, so that happens after about 11 MB that do not compress.
 * A buffer of at most one block is taken whole or not at all.
 */
public final class ZstandardGuard {
  private static final int BLOCK_BYTES = 128 << 10;
  private static final String BUFFER_SIZE =
      CommonConfigurationKeys.IO_COMPRESSION_CODEC_ZSTD_BUFFER_SIZE_KEY;

  /** These are spelled out because Tez may run the sorter without MapReduce on its class path. */
  private static final List<String> CODEC_SETTINGS =
      List.of(
          "mapreduce.map.output.compress.codec",
          "mapreduce.output.fileoutputformat.compress.codec");

  private ZstandardGuard() {}

  /**
   * Protects all that a task compresses from now on, also through Hadoop's own buffer and output
   * formats. Their codecs share the task's configuration, which this changes.
   */
  public static void protectTask(Configuration task) {
    capBufferSetting(task);
    for (String setting : CODEC_SETTINGS) {
      String name = task.getTrimmed(setting);
      if (name != null && isZstandard(task, name)) {
        capPooledCompressors();
        return;
      }
    }
  }

  private static boolean isZstandard(Configuration task, String codec) {
    try {
      return ZStandardCodec.class.isAssignableFrom(
          Class.forName(codec, false, task.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      // A cluster may name a broken codec that this job never uses, and Hadoop never loads.
      return false;
    }
  }

  /** Has the codec and its subclasses make safe compressors under these settings. */
  public static void capBufferSetting(Configuration settings) {
    try {
      int chosen = settings.getInt(BUFFER_SIZE, 0);
      if (chosen == 0 || chosen > BLOCK_BYTES) {
        settings.setInt(BUFFER_SIZE, BLOCK_BYTES);
      }
    } catch (NumberFormatException expected) {
      // The codec reports this, and a job that does not use the codec must not fail of it.
    }
  }

  /** Makes an idle compressor safe, whoever chose its size. Other kinds are left as they are. */
  public static void cap(Compressor compressor) {
    if (!(compressor instanceof ZStandardCompressor)) {
      return;
    }
    try {
      Field field = ZStandardCompressor.class.getDeclaredField("uncompressedDirectBuf");
      field.setAccessible(true);
      ByteBuffer input = (ByteBuffer) field.get(compressor);
      if (input.capacity() > BLOCK_BYTES) {
        field.set(compressor, input.clear().limit(BLOCK_BYTES).slice());
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(ZstandardGuard.class)
          .warn("This Hadoop has an unknown Zstandard compressor; relying on {}", BUFFER_SIZE, e);
    }
  }

  /** Where a task shares its JVM, the pool may hold compressors made under other settings. */
  private static void capPooledCompressors() {
    List<Compressor> idle = new ArrayList<>();
    PoolOnlyCodec pool = new PoolOnlyCodec();
    for (Compressor next; (next = CodecPool.getCompressor(pool)) != null; ) {
      cap(next);
      idle.add(next);
    }
    idle.forEach(CodecPool::returnCompressor);
  }

  /** Makes no compressor, so the pool answers null for it once it has none left. */
  private static final class PoolOnlyCodec extends ZStandardCodec {
    @Override
    public Class<? extends Compressor> getCompressorType() {
      return ZStandardCompressor.class;
    }

    @Override
    public @Nullable Compressor createCompressor() {
      return null;
    }
  }
}
