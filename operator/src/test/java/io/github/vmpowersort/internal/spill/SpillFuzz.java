package io.github.vmpowersort.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.vmpowersort.internal.buffer.Disk;
import io.github.vmpowersort.internal.record.Links;
import io.github.vmpowersort.internal.record.MergedRecords;
import io.github.vmpowersort.internal.record.OpaqueOrder;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordMerge;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Slices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes any records to a spill, changes the file in any way, and reads it back. That must give the
 * same records or an IOException, and the same records if the file is as it was.
 */
class SpillFuzz {
  private static final Configuration CONF = new Configuration();

  static {
    CONF.setClass("fs.file.impl", WithoutChmod.class, FileSystem.class);
  }

  @TempDir private static Path directory;

  private record Entry(int partition, ByteBuffer key, ByteBuffer value) {}

  @FuzzTest
  void spillIsReadBackExactlyOrRefused(FuzzedDataProvider data) throws IOException {
    Path file = directory.resolve("spill");
    PageStore store = new PageStore(1 << 16, data.consumeInt(32, 300), 4);
    DefaultCodec codec =
        data.consumeBoolean() ? ReflectionUtils.newInstance(DefaultCodec.class, CONF) : null;
    SpillFiles.Namer namer = (number, size) -> new org.apache.hadoop.fs.Path(file.toUri());
    try (SpillFiles spills =
        new SpillFiles(
            CONF,
            new LocalFiles(CONF, store.pageBytes(), 100),
            namer,
            store,
            new Slices(1, 0),
            codec,
            2)) {
      Disk.Writer writer = spills.create(0, 0);
      Random random = new Random(data.consumeShort());
      PageSink sink =
          page -> {
            writer.write(page);
            store.give(page);
          };
      List<Entry> written = write(random, new PageWriter(store, sink));
      RunReader reader = writer.finish().reader();
      byte[] intact = Files.readAllBytes(file);
      byte[] changed = change(data, intact);
      Files.write(file, changed);

      try (reader) {
        assertThat(read(reader)).isEqualTo(written);
      } catch (IOException refused) {
        assertThat(changed).as("a file that was refused: %s", refused).isNotEqualTo(intact);
        return;
      }
      assertThat(store.pagesInUse()).isZero();
    } finally {
      assertThat(file).doesNotExist();
    }
  }

  /** Records come from a seed, so that even the fuzzer's shortest inputs damage a full file. */
  private static List<Entry> write(Random random, PageWriter out) throws IOException {
    List<Entry> entries = new ArrayList<>();
    int partition = 0;
    for (int count = random.nextInt(30); count > 0; count--) {
      if (random.nextInt(4) == 0) {
        partition += 1 + random.nextInt(100_000);
        out.beginSegment(partition, Links.NONE);
      }
      byte[] key = field(random);
      byte[] value = field(random);
      DataOutputBuffer framed = new DataOutputBuffer();
      WritableUtils.writeVInt(framed, key.length);
      WritableUtils.writeVInt(framed, value.length);
      framed.write(key);
      framed.write(value);
      out.append(framed.getData(), 0, framed.getLength());
      entries.add(new Entry(partition, ByteBuffer.wrap(key), ByteBuffer.wrap(value)));
    }
    out.finish();
    return entries;
  }

  /** A few random bytes, then zeros, which compress, for up to several pages. */
  private static byte[] field(Random random) {
    byte[] start = new byte[random.nextInt(40)];
    random.nextBytes(start);
    return Arrays.copyOf(start, random.nextInt(1 << random.nextInt(11)));
  }

  private static byte[] change(FuzzedDataProvider data, byte[] intact) {
    byte[] bytes = intact.clone();
    for (int edits = data.consumeInt(0, 3); edits > 0 && bytes.length > 0; edits--) {
      int at = data.consumeInt(0, bytes.length - 1);
      int length = data.consumeInt(1, bytes.length - at);
      switch (data.consumeInt(0, 3)) {
        case 0 -> bytes[at] ^= data.consumeByte();
        case 1 -> bytes = Arrays.copyOf(bytes, at);
        case 2 ->
            System.arraycopy(intact, data.consumeInt(0, intact.length - length), bytes, at, length);
        default -> {
          byte[] patch = data.consumeBytes(Math.min(length, 16));
          System.arraycopy(patch, 0, bytes, at, patch.length);
        }
      }
    }
    return bytes;
  }

  private static List<Entry> read(RunReader reader) throws IOException {
    RecordMerge merge =
        new RecordMerge(
            List.of(reader), new OpaqueOrder(WritableComparator::compareBytes), () -> {});
    List<Entry> entries = new ArrayList<>();
    while (merge.nextPartition()) {
      for (MergedRecords records = merge.records(); records.next(); ) {
        byte[] key = Arrays.copyOfRange(records.bytes(), records.keyFrom(), records.keyTo());
        byte[] value = Arrays.copyOfRange(records.bytes(), records.keyTo(), records.valueTo());
        entries.add(new Entry(merge.partition(), ByteBuffer.wrap(key), ByteBuffer.wrap(value)));
      }
    }
    return entries;
  }

  /** Without its native library, Hadoop would start a process for every file. */
  static final class WithoutChmod extends LocalFileSystem {
    WithoutChmod() {
      super(
          new RawLocalFileSystem() {
            @Override
            public void setPermission(org.apache.hadoop.fs.Path path, FsPermission permission) {}
          });
    }
  }
}
