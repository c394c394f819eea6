package io.github.vmpowersort.key;

import static io.github.vmpowersort.key.FieldType.INT;
import static io.github.vmpowersort.key.FieldType.LONG;
import static io.github.vmpowersort.key.FieldType.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is the natural order of the objects that were written. */
class FieldOrderTest {
  private static final long[] NUMBERS = {
    0, 1, -1, -112, -113, 127, 128, 255, 0x8000, 1L << 31, Long.MIN_VALUE, Long.MAX_VALUE
  };
  private static final double[] REALS = {0.0, -0.0, 1.5, -1e30, Double.NaN};
  private static final String[] PIECES = {
    "", "a", "\0", "\1", "\u00e9", "\uff21", "\ud83d\ude00", "b".repeat(130)
  };

  private record Row(List<Object> values, Forms form) {}

  @Property(tries = 400, seed = "11", shrinking = ShrinkingMode.OFF)
  void ordersAsTheObjectsDo(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    FieldType[] types = new FieldType[1 + random.nextInt(4)];
    Arrays.setAll(types, i -> FieldType.values()[random.nextInt(FieldType.values().length)]);
    List<Integer> priority = new ArrayList<>(IntStream.range(0, types.length).boxed().toList());
    Collections.shuffle(priority, random);
    FieldOrder order = FieldOrder.of(types);
    Comparator<Row> oracle = (left, right) -> 0;
    for (int field : priority.subList(0, 1 + random.nextInt(types.length))) {
      boolean rises = random.nextBoolean();
      order = rises ? order.ascending(field) : order.descending(field);
      oracle = oracle.thenComparing(rises ? byField(field) : byField(field).reversed());
    }
    KeyNormalizer normalizer = FieldOrder.parse(order.toString()).toKeyOrder().normalizer();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      DataOutputBuffer key = new DataOutputBuffer();
      List<Object> values = new ArrayList<>();
      for (FieldType type : types) {
        values.add(write(type, random, key));
      }
      byte[] padded = Forms.padded(key.getData(), key.getLength());
      rows.add(new Row(values, Forms.ofPadded(normalizer, padded)));
    }
    for (Row left : rows) {
      assertThat(left.form.open()).isFalse();
      for (Row right : rows) {
        if (left.form.sign(right.form) != Integer.signum(oracle.compare(left, right))) {
          throw new AssertionError(order + ": " + left.values + " against " + right.values);
        }
      }
    }
  }

  @Test
  void isOneWordWhereTheFieldsFit() {
    FieldOrder pair = FieldOrder.of(INT, TEXT, INT, LONG).descending(2).ascending(0);
    assertThat(pair.toNormalizer()).isInstanceOf(KeyWord.class);
    assertThat(pair.ascending(3).toNormalizer()).isNotInstanceOf(KeyWord.class);
  }

  @Test
  void readsTextAsPeopleWriteIt() {
    assertThat(FieldOrder.parse(" Text, int ,LONG\n BY 0, 2  DESC "))
        .hasToString("text,int,long by 0,2 desc");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "int", "int by", "word by 0", "int by 1", "int by 0,0", "int by 0 up"})
  void refusesOtherText(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FieldOrder.parse(text))
        .withMessageStartingWith("\"" + text + "\" is no order");
  }

  @Test
  void needsAFieldToSortBy() {
    assertThatIllegalStateException().isThrownBy(FieldOrder.of(INT)::toKeyOrder);
  }

  @SuppressWarnings("unchecked") // All values of a field have one class, which is comparable.
  private static Comparator<Row> byField(int field) {
    return Comparator.comparing(row -> (Comparable<Object>) row.values.get(field));
  }

  private static Object write(FieldType type, Random random, DataOutput out) throws IOException {
    long number = NUMBERS[random.nextInt(NUMBERS.length)];
    double real = REALS[random.nextInt(REALS.length)];
    String text = PIECES[random.nextInt(PIECES.length)] + PIECES[random.nextInt(PIECES.length)];
    BytesWritable bytes = new BytesWritable(text.getBytes(StandardCharsets.UTF_8));
    switch (type) {
      case BOOLEAN -> out.writeBoolean(number > 0);
      case BYTE -> out.writeByte((int) number);
      case SHORT, CHAR -> out.writeShort((int) number);
      case INT -> out.writeInt((int) number);
      case LONG -> out.writeLong(number);
      case FLOAT -> out.writeFloat((float) real);
      case DOUBLE -> out.writeDouble(real);
      case VLONG -> WritableUtils.writeVLong(out, number);
      case TEXT, STRING -> Text.writeString(out, text);
      case UTF -> out.writeUTF(text);
      default -> bytes.write(out);
    }
    return switch (type) {
      case BOOLEAN -> number > 0;
      case BYTE -> (byte) number;
      case SHORT -> (short) number;
      case CHAR -> (char) number;
      case INT -> (int) number;
      case LONG, VLONG -> number;
      case FLOAT, DOUBLE -> real;
      case STRING, UTF -> text;
      case TEXT, BYTES -> bytes;
    };
  }
}
