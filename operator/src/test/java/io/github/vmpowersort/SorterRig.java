package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;
import io.github.vmpowersort.spi.RecordCursor;
import io.github.vmpowersort.spi.RecordStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random records, and the oracle for them: the JDK's stable sort. */
final class SorterRig {
  /** A record. Its value starts with its number, if it has room. */
  record Row(int partition, byte[] key, byte[] value) {
    static Row of(RecordCursor at) {
      byte[] key = new byte[at.key().remaining()];
      byte[] value = new byte[at.value().remaining()];
      at.key().get(key);
      at.value().get(value);
      return new Row(at.partition(), key, value);
    }

    boolean sameAs(Row other) {
      return partition == other.partition
          && Arrays.equals(key, other.key)
          && Arrays.equals(value, other.value);
    }

    @Override
    public String toString() {
      java.util.HexFormat hex = java.util.HexFormat.of();
      return partition
          + ":"
          + hex.formatHex(key, 0, Math.min(16, key.length))
          + "/"
          + key.length
          + "="
          + hex.formatHex(value, 0, Math.min(4, value.length))
          + "/"
          + value.length;
    }
  }

  /** Every way to describe an order, each beside a comparator that is written another way. */
  enum Order {
    BYTES(KeyOrder.unsignedBytes(), Arrays::compareUnsigned),
    WORD(KeyOrder.exact((KeyWord) Order::number).threadSafe(), Order::byNumber),
    WORD_PREFIX(
        KeyOrder.prefix((KeyWord) (b, at, n) -> number(b, at, n) >> 8 << 8, raw(Order::byNumber)),
        Order::byNumber),
    WRITTEN(KeyOrder.exact(Order::falling).threadSafe(), (a, b) -> Arrays.compareUnsigned(b, a)),
    WRITTEN_AUDITED(
        KeyOrder.exact(Order::falling, raw((a, b) -> Arrays.compareUnsigned(b, a))),
        (a, b) -> Arrays.compareUnsigned(b, a)),
    WRITTEN_OPEN(
        KeyOrder.exact(Order::stopsAtOddByte, raw(Arrays::compareUnsigned)).threadSafe(),
        Arrays::compareUnsigned),
    BYTES_PREFIX(
        KeyOrder.prefix(KeyBytes.WHOLE, raw(Arrays::compareUnsigned)), Arrays::compareUnsigned),
    GUESSABLE(KeyOrder.comparing(raw(Order::byNumber)), Order::byNumber),
    OPAQUE(KeyOrder.comparing(raw(Order::byHash)), Order::byHash);

    final KeyOrder order;
    final Comparator<byte[]> oracle;

    Order(KeyOrder order, Comparator<byte[]> oracle) {
      this.order = order;
      this.oracle = oracle;
    }

    static long number(byte[] bytes, int from, int length) {
      long word = 0;
      for (int i = 0; i < Long.BYTES; i++) {
        word = word << 8 | (i < length ? bytes[from + i] & 0xFF : 0);
      }
      return word;
    }

    private static int byNumber(byte[] left, byte[] right) {
      return Long.compare(number(left, 0, left.length), number(right, 0, right.length));
    }

    private static int byHash(byte[] left, byte[] right) {
      return Long.compare(
          number(left, 0, left.length) * 0x9E3779B97F4A7C15L,
          number(right, 0, right.length) * 0x9E3779B97F4A7C15L);
    }

    private static void falling(byte[] bytes, int from, int length, NormalizedKey form) {
      form.reverseIf(true);
      form.putBytes(bytes, from, length);
    }

    private static void stopsAtOddByte(byte[] bytes, int from, int length, NormalizedKey form) {
      for (int i = 0; i < length && !form.isOpen(); i++) {
        form.putByte(bytes[from + i]);
        if (i >= 6 && bytes[from + i] % 2 != 0) {
          form.stop();
        }
      }
    }
  }

  /** How the numbers in the keys follow one another. */
  enum Shape {
    RANDOM,
    FEW,
    RISING,
    FALLING_WITH_TIES,
    RUNS,
    LATE
  }

  private SorterRig() {}

  static KeyComparator raw(Comparator<byte[]> order) {
    return (left, leftFrom, leftLength, right, rightFrom, rightLength) ->
        order.compare(
            Arrays.copyOfRange(left, leftFrom, leftFrom + leftLength),
            Arrays.copyOfRange(right, rightFrom, rightFrom + rightLength));
  }

  /** About so many bytes of records, of which a few have long keys or values if {@code large}. */
  static List<Row> rows(Random random, Shape shape, int partitions, long bytes, boolean large) {
    List<Row> rows = new ArrayList<>();
    int valueBytes = new int[] {4, 20, 200, 3000}[random.nextInt(4)];
    int runLength = 1 << 6 + random.nextInt(10);
    int largeEvery = 1 << 2 + random.nextInt(10);
    long number = 0;
    for (long total = 0; total < bytes; ) {
      int i = rows.size();
      number =
          switch (shape) {
            case RANDOM -> random.nextLong();
            case FEW -> random.nextInt(40);
            case RISING -> i / 2;
            case FALLING_WITH_TIES -> 1_000_000 - i / 3;
            case RUNS -> random.nextInt(runLength) == 0 ? 0 : number + random.nextInt(50);
            case LATE -> i + 1000 - (random.nextInt(20) == 0 ? random.nextInt(1000) : 0);
          };
      boolean outlier = large && random.nextInt(largeEvery) == 0;
      int keyLength =
          outlier && random.nextBoolean() ? 1 << 6 + random.nextInt(11) : 8 + random.nextInt(3);
      byte[] key = ByteBuffer.allocate(keyLength).putLong(number).array();
      if (keyLength > Long.BYTES) {
        key[keyLength - 1] = (byte) random.nextInt(3);
      }
      byte[] value =
          new byte[4 + random.nextInt(outlier ? 1 << 10 + random.nextInt(8) : valueBytes)];
      random.nextBytes(value);
      ByteBuffer.wrap(value).putInt(i);
      rows.add(
          new Row(random.nextInt(partitions), large && i % 997 == 1 ? new byte[0] : key, value));
      total += keyLength + value.length;
    }
    return rows;
  }

  /** A record of partition 0 whose key starts with a long, and whose value with its number. */
  static Row row(long key, int keyBytes, int number, int valueBytes) {
    return new Row(
        0,
        ByteBuffer.allocate(keyBytes).putLong(key).array(),
        ByteBuffer.allocate(valueBytes).putInt(number).array());
  }

  /** Records of 16 bytes, whose keys depend on their numbers. */
  static List<Row> numbered(int count, IntToLongFunction keys) {
    return IntStream.range(0, count).mapToObj(i -> row(keys.applyAsLong(i), 8, i, 8)).toList();
  }

  /** The least memory, which gives pages of 4 KB and batches of 32 KB. */
  static ExternalSorter.Builder small(Path directory) {
    return ExternalSorter.builder().memory(1 << 20).directory(directory);
  }

  /** A combiner that changes nothing. */
  static void copy(RecordCursor input, RecordStream output) throws IOException {
    while (input.next()) {
      Row row = Row.of(input);
      output.add(row.key, row.value);
    }
  }

  static void addAll(ExternalSorter sorter, List<Row> rows) throws IOException {
    for (Row row : rows) {
      sorter.add(row.partition, row.key, row.value);
    }
  }

  static List<Row> pull(SortedRecords records) throws IOException {
    List<Row> rows = new ArrayList<>();
    while (records.next()) {
      rows.add(Row.of(records));
    }
    return rows;
  }

  /** Drains the records, and reads their framing with Hadoop's code. */
  static List<Row> drain(SortedRecords records) throws IOException {
    Map<Integer, ByteArrayOutputStream> segments = new java.util.LinkedHashMap<>();
    records.drainTo(
        (partition, bytes, from, length) ->
            segments
                .computeIfAbsent(partition, p -> new ByteArrayOutputStream())
                .write(bytes, from, length));
    List<Row> rows = new ArrayList<>();
    for (Map.Entry<Integer, ByteArrayOutputStream> segment : segments.entrySet()) {
      var in =
          new java.io.DataInputStream(new ByteArrayInputStream(segment.getValue().toByteArray()));
      while (in.available() > 0) {
        int keyLength = org.apache.hadoop.io.WritableUtils.readVInt(in);
        int valueLength = org.apache.hadoop.io.WritableUtils.readVInt(in);
        rows.add(new Row(segment.getKey(), in.readNBytes(keyLength), in.readNBytes(valueLength)));
      }
    }
    return rows;
  }

  static void assertStablySorted(List<Row> actual, List<Row> added, Comparator<byte[]> order) {
    List<Row> expected = new ArrayList<>(added);
    expected.sort(Comparator.comparingInt(Row::partition).thenComparing(Row::key, order));
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      if (!actual.get(i).sameAs(expected.get(i))) {
        throw new AssertionError(
            "Record " + i + " is " + actual.get(i) + ", not " + expected.get(i));
      }
    }
    assertThat(actual.size()).isEqualTo(expected.size());
  }

  static void assertEmpty(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files).isEmpty();
    }
  }
}
