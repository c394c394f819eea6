package io.github.vmpowersort.benchmarks.mapside;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.vmpowersort.benchmarks.mapside.Records.Column;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import org.apache.hadoop.io.BytesWritable;

/**
 * Keys as Hive writes them, so that their bytes sort as their columns do. Each column begins with a
 * byte that says it is not null. A number is big-endian with its sign flipped, and a string ends in
 * a zero.
 */
final class HiveKeys {
  private static final byte NOT_NULL = 1;

  /** Like Hive's own key, this carries the hash of the columns that choose its partition. */
  static final class Key extends BytesWritable {
    private int hash;

    @Override
    public boolean equals(Object other) {
      return super.equals(other);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final SplittableRandom random = new SplittableRandom(1);
  private final int count;

  HiveKeys(int count) {
    this.count = count;
  }

  /** As in {@code PARTITION BY user ORDER BY time}, with about five rows a user. */
  Column usersAndTimes() {
    return column(
        key -> {
          int user = random.nextInt(count / 5 + 1);
          putLong(key, user);
          putLong(key, 1_700_000_000_000L + random.nextInt(1_000_000_000));
          return user;
        });
  }

  /** As in a join on a {@code bigint}. */
  Column ids() {
    return column(
        key -> {
          int id = random.nextInt(count);
          putLong(key, id);
          return id;
        });
  }

  /** As in a join on, or a grouping by, a string whose values begin alike. */
  Column urls() {
    return column(
        key -> {
          String url = "https://shop.example.com/item/" + random.nextInt(count / 2 + 1);
          key.put(NOT_NULL).put(url.getBytes(US_ASCII)).put((byte) 0);
          return url.hashCode();
        });
  }

  private static void putLong(ByteBuffer key, long number) {
    key.put(NOT_NULL).putLong(number ^ Long.MIN_VALUE);
  }

  /** The source writes a key and returns its hash. */
  private Column column(ToIntFunction<ByteBuffer> source) {
    ByteBuffer scratch = ByteBuffer.allocate(Byte.MAX_VALUE);
    IntBuffer hashes = IntBuffer.allocate(count);
    PackedTexts keys =
        new PackedTexts(
            count,
            () -> {
              hashes.put(source.applyAsInt(scratch.clear()));
              return Arrays.copyOf(scratch.array(), scratch.position());
            });
    Key holder = new Key();
    return new Column(
        holder,
        position -> {
          keys.load(position, holder);
          holder.hash = hashes.get(position);
        });
  }
}
