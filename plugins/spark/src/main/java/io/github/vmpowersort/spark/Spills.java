package io.github.vmpowersort.spark;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.FileAccess;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.SerializerManager;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.TempLocalBlockId;

/** Has a sorter spill as Spark does: to its local directories, with its codec and its cipher. */
final class Spills {
  private Spills() {}

  static void configure(ExternalSorter.Builder sorter, SparkEnv env) {
    sorter.spillDirectory(
        (number, bytes) ->
            env.blockManager().diskBlockManager().createTempLocalBlock()._2().toPath());
    if (env.conf().getBoolean("spark.shuffle.spill.compress", true)) {
      sorter.codec(new Compression(env.serializerManager()));
    }
    if (env.serializerManager().encryptionEnabled()) {
      // Spark's cipher cannot seek, so every file of a merge stays open, as in its own sort.
      sorter.files(new Encryption(env.serializerManager())).maxOpenFiles(Integer.MAX_VALUE);
    }
  }

  /** Makes each block a whole stream of the codec in {@code spark.io.compression.codec}. */
  private static final class Compression extends ByteArrayOutputStream implements BlockCodec {
    /** Spark picks the setting that applies by the kind of block. */
    private static final BlockId SPILL = new TempLocalBlockId(new UUID(0, 0));

    private final SerializerManager streams;

    Compression(SerializerManager streams) {
      this.streams = streams;
    }

    @Override
    public int compress(byte[] raw, int from, int length, byte[] target) throws IOException {
      reset();
      try (OutputStream out = streams.wrapForCompression(SPILL, this)) {
        out.write(raw, from, length);
      }
      if (count >= length) {
        return UNCOMPRESSED;
      }
      System.arraycopy(buf, 0, target, 0, count);
      return count;
    }

    @Override
    public void expand(byte[] stored, int storedLength, byte[] raw, int from, int length)
        throws IOException {
      InputStream block = new ByteArrayInputStream(stored, 0, storedLength);
      try (InputStream in = streams.wrapForCompression(SPILL, block)) {
        IOUtils.readFully(in, raw, from, length);
      }
    }
  }

  /** Encrypts each file under the application's key, with an initialization vector of its own. */
  private static final class Encryption implements FileAccess {
    private final SerializerManager streams;

    Encryption(SerializerManager streams) {
      this.streams = streams;
    }

    @Override
    public WritableByteChannel create(Path file) throws IOException {
      OutputStream stored = Files.newOutputStream(file);
      try {
        return Channels.newChannel(streams.wrapForEncryption(stored));
      } catch (Exception e) {
        stored.close();
        throw e;
      }
    }

    @Override
    public ReadableByteChannel open(Path file, long position) throws IOException {
      InputStream stored = Files.newInputStream(file);
      try {
        InputStream plain = streams.wrapForEncryption(stored);
        IOUtils.skipFully(plain, position);
        return Channels.newChannel(plain);
      } catch (Exception e) {
        stored.close();
        throw e;
      }
    }

    @Override
    public void delete(Path file) throws IOException {
      Files.deleteIfExists(file);
    }

    @Override
    public boolean createsCheaply() {
      return false;
    }
  }
}
