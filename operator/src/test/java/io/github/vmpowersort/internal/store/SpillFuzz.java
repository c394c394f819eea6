package io.github.vmpowersort.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.MergedRecords;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.RunReader;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.FileAccess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.WritableUtils;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes any records to a spill, changes the file in any way, and reads it back. That must give the
 * same records or an IOException, and the same records if the file is as it was.
 */
class SpillFuzz {
  @TempDir private static Path directory;

  private record Entry(int partition, ByteBuffer key, ByteBuffer value) {}

  @FuzzTest
  void spillIsReadBackExactlyOrRefused(FuzzedDataProvider data) throws IOException {
    Path first = directory.resolve("spill");
    PageAllocator allocator = new PageAllocator(1 << 16, data.consumeInt(64, 300));
    BlockCodec codec = data.consumeBoolean() ? BlockCodec.deflate() : null;
    try (RunStore store =
        new RunStore((number, bytes) -> first, FileAccess.local(), codec, allocator)) {
      DiskRun run = store.newRun(0, 0);
      PageWriter out = new PageWriter(allocator, run);
      List<Entry> written = write(new Random(data.consumeShort()), out);
      run.finish(out);
      if (data.consumeBoolean()) {
        run.readInVisits(data.consumeInt(1, 4));
      }
      Path second = directory.resolve("spill.1");
      Path piece = data.consumeBoolean() && Files.exists(second) ? second : first;
      boolean intact = written.isEmpty() || leavesIntact(data, piece);

      try (run) {
        assertThat(read(run)).isEqualTo(written);
      } catch (IOException refused) {
        assertThat(intact).as("a file that was refused: %s", refused).isFalse();
      }
      assertThat(allocator.pagesInUse()).isZero();
    }
    assertThat(directory).isEmptyDirectory();
  }

  private static boolean leavesIntact(FuzzedDataProvider data, Path file) throws IOException {
    byte[] intact = Files.readAllBytes(file);
    byte[] changed = change(data, intact);
    Files.write(file, changed);
    return Arrays.equals(changed, intact);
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
    LiveOrder order = new LiveOrder(KeyOrder.unsignedBytes(), Guesses.NONE, message -> {});
    MergedRecords records = new RecordMerge(List.of(reader), order, () -> {}).allRecords();
    List<Entry> entries = new ArrayList<>();
    while (records.next()) {
      entries.add(new Entry(records.partition(), copy(records.key()), copy(records.value())));
    }
    return entries;
  }

  private static ByteBuffer copy(ByteBuffer view) {
    return ByteBuffer.allocate(view.remaining()).put(view).flip();
  }
}
