package io.github.vmpowersort.hadoop;

import static io.github.vmpowersort.hadoop.RawKeys.RECORDS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys of several fields, as a secondary sort or a streaming job has them. */
class CollectorCompositeKeyTest {
  /** Each writes a number so that its usual comparator orders as the numbers do. */
  enum Type {
    BYTE,
    INT,
    LONG,
    VLONG,
    DOUBLE,
    UTF,
    TEXT,
    PATH;

    void write(DataOutput out, int number) throws IOException {
      // Dropping the last zeros varies the length, and keeps the order.
      String word = Integer.toString(3_000_000 + number).replaceAll("0+$", "");
      switch (this) {
        case BYTE -> out.writeByte(number);
        case INT -> out.writeInt(number);
        case LONG -> out.writeLong(number * 1_000_003L);
        case VLONG -> WritableUtils.writeVLong(out, number);
        case DOUBLE -> out.writeDouble(number / 7.0);
        case UTF -> out.writeUTF(word);
        case TEXT -> Text.writeString(out, word);
        default -> Text.writeString(out, "/a/long/way/down".repeat(20) + word);
      }
    }
  }

  /** The numbers that each key was made from, so that the comparator reads no bytes. */
  private final Map<ByteBuffer, int[]> numbers = new HashMap<>();

  /** Fields count from 1 in the order, and a negative one falls. */
  @ParameterizedTest
  @CsvSource({
    "TEXT LONG, 5 1000000, 1 2",
    "TEXT LONG, 300 1000000, 1 -2",
    "TEXT LONG, 5 1000000, 2",
    "PATH INT, 50 1000000, 1 -2",
    "PATH, 1000000, -1",
    "TEXT TEXT, 40 40, 1 2",
    "TEXT TEXT, 40 1000000, 2 1",
    "INT LONG, 50 1000000, 1 -2",
    "INT LONG, 5000 100, -1 -2",
    "INT INT LONG, 50 50 1000000, 1 2 3",
    "INT UTF, 3 1000000, 1 2",
    "BYTE TEXT DOUBLE, 2 10 1000000, 1 -2 3",
    "VLONG VLONG, 400 1000000, 1 -2",
    "LONG LONG LONG, 4 4 1000000, 2 1 3",
    "TEXT INT TEXT LONG, 3 3 3 1000000, 1 2 3 4"
  })
  void takesAFewComparisonsARecord(String layout, String distinct, String order) throws Exception {
    List<Type> types = Arrays.stream(layout.split(" ")).map(Type::valueOf).toList();
    int[] counts = ints(distinct);
    Random random = new Random(5);
    List<byte[]> keys = new ArrayList<>();
    while (keys.size() < RECORDS) {
      keys.add(key(types, Arrays.stream(counts).map(count -> draw(random, count)).toArray()));
    }

    // A mergesort needs up to 13.
    assertThat(RawKeys.sort(by(ints(order)), 1, 16, keys::get)).isLessThan(4);
  }

  /** A field that starts to vary late overturns what was guessed until then. */
  @Property(tries = 30, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void anyFieldsInAnyOrderAreSortedStably(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(8);
    List<Type> types = new ArrayList<>();
    List<Integer> order = new ArrayList<>();
    int[] distinct = new int[width];
    int[] variesFrom = new int[width];
    for (int field = 0; field < width; field++) {
      types.add(Type.values()[random.nextInt(Type.values().length)]);
      order.add(random.nextBoolean() ? field + 1 : -field - 1);
      distinct[field] = 2 << random.nextInt(types.get(field) == Type.BYTE ? 7 : 12);
      variesFrom[field] = random.nextInt(3) == 0 ? random.nextInt(RECORDS) : 0;
    }
    Collections.shuffle(order, random);
    List<byte[]> keys = new ArrayList<>();
    while (keys.size() < RECORDS) {
      int[] values = new int[width];
      Arrays.setAll(values, i -> keys.size() < variesFrom[i] ? 0 : draw(random, distinct[i]));
      keys.add(key(types, values));
    }
    int[] compared = order.stream().limit(1 + random.nextInt(width)).mapToInt(i -> i).toArray();

    RawKeys.sort(by(compared), 1 + random.nextInt(4), 1 << random.nextInt(5), keys::get);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-k2,2n     | '\t'",
        "-k3,3nr    | '\t'",
        "-k1,1 -k2n | '\t'",
        "-k4,4r     | ,",
        "-k1,1r -k3n | ."
      })
  void takesAFewComparisonsForAStreamingJobsColumns(String options, String separator)
      throws Exception {
    JobConf job = new JobConf(false);
    job.setKeyFieldComparatorOptions(options);
    job.set("mapreduce.map.output.key.field.separator", separator);
    KeyFieldBasedComparator<Text, Text> hadoop = new KeyFieldBasedComparator<>();
    hadoop.setConf(job);
    Random random = new Random(6);
    List<byte[]> keys = new ArrayList<>();
    while (keys.size() < RECORDS) {
      String point = separator.equals(".") ? "" : ".";
      List<String> columns =
          List.of(
              "site" + random.nextInt(20),
              "" + (1 + random.nextInt(100_000)) * (random.nextBoolean() ? 1 : -1),
              random.nextInt(1000) + point + (10 + random.nextInt(90)),
              Long.toString(random.nextLong(1L << 40), 36));
      DataOutputBuffer out = new DataOutputBuffer();
      new Text(String.join(separator, columns).getBytes(ISO_8859_1)).write(out);
      keys.add(Arrays.copyOf(out.getData(), out.getLength()));
    }
    Comparator<ByteBuffer> order =
        (left, right) ->
            hadoop.compare(
                left.array(),
                left.arrayOffset(),
                left.limit(),
                right.array(),
                right.arrayOffset(),
                right.limit());

    assertThat(RawKeys.sort(order, 1, 16, keys::get)).isLessThan(4);
  }

  private static int draw(Random random, int distinct) {
    return random.nextInt(distinct) - distinct / 2;
  }

  private static int[] ints(String list) {
    return Arrays.stream(list.split(" ")).mapToInt(Integer::parseInt).toArray();
  }

  private byte[] key(List<Type> types, int[] values) throws IOException {
    DataOutputBuffer out = new DataOutputBuffer();
    for (int field = 0; field < values.length; field++) {
      types.get(field).write(out, values[field]);
    }
    byte[] key = Arrays.copyOf(out.getData(), out.getLength());
    numbers.put(ByteBuffer.wrap(key), values);
    return key;
  }

  private Comparator<ByteBuffer> by(int[] fields) {
    Comparator<int[]> order = (left, right) -> 0;
    for (int field : fields) {
      order = order.thenComparingInt(values -> Integer.signum(field) * values[Math.abs(field) - 1]);
    }
    return Comparator.comparing(numbers::get, order);
  }
}
