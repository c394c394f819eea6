package io.github.vmpowersort.spark;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;

/** A seeded schema, order and rows, rich in ties and edge values. The last column counts rows. */
record RandomTable(StructType schema, List<Term> order, List<Row> rows) {
  record Term(int column, boolean ascending, boolean nullsFirst) {
    String sql() {
      return "c"
          + column
          + (ascending ? " ASC" : " DESC")
          + " NULLS "
          + (nullsFirst ? "FIRST" : "LAST");
    }
  }

  static final List<String> TYPES =
      List.of(
          "boolean",
          "tinyint",
          "smallint",
          "int",
          "bigint",
          "float",
          "double",
          "decimal(9,2)",
          "decimal(18,0)",
          "decimal(19,4)",
          "decimal(38,10)",
          "date",
          "timestamp",
          "timestamp_ntz",
          "binary",
          "string");

  private static final double[] EDGES = {
    0.0,
    -0.0,
    Double.NaN,
    Double.longBitsToDouble(0xFFF8000000000001L),
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MIN_VALUE,
    -Float.MIN_VALUE,
    Float.MAX_VALUE,
    -Double.MAX_VALUE
  };

  private static final String[] PIECES = {
    "\0", "\1", "\2", "a", "b", "é", "\uFFFD", "😀", " ", "https://example.com/"
  };

  /** Successive seeds sort by each type in turn: first alone, and then before other terms. */
  static RandomTable of(int seed, int rowCount) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int width = 2 + random.nextInt(4);
    StructType schema = new StructType();
    List<List<Object>> pools = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      String type = TYPES.get(column == 0 ? seed % TYPES.size() : random.nextInt(TYPES.size()));
      schema = schema.add("c" + column, type);
      pools.add(pool(schema.fields()[column].dataType(), random));
    }
    List<Integer> columns = new ArrayList<>(IntStream.range(0, width).boxed().toList());
    Collections.shuffle(columns.subList(1, width), random);
    List<Term> order =
        columns.stream()
            .limit(seed / TYPES.size() % 2 == 0 ? 1 : width)
            .map(column -> new Term(column, random.nextBoolean(), random.nextBoolean()))
            .toList();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < rowCount; row++) {
      List<Object> values = new ArrayList<>();
      pools.forEach(pool -> values.add(pool.get(random.nextInt(pool.size()))));
      values.add(row);
      rows.add(RowFactory.create(values.toArray()));
    }
    return new RandomTable(schema.add("position", "int"), order, rows);
  }

  private static List<Object> pool(DataType type, Random random) {
    List<Object> pool = new ArrayList<>();
    pool.add(null);
    for (int size = 4 << random.nextInt(6); size > 0; size--) {
      pool.add(value(type, random));
    }
    return pool;
  }

  private static Object value(DataType type, Random random) {
    long whole =
        random.nextInt(8) == 0
            ? Long.MAX_VALUE + random.nextInt(2)
            : random.nextLong() >> random.nextInt(Long.SIZE);
    double real = random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : whole / 7.0;
    if (type instanceof DecimalType decimal) {
      BigInteger size =
          new BigInteger(random.nextInt(128), random).mod(BigInteger.TEN.pow(decimal.precision()));
      return new BigDecimal(random.nextBoolean() ? size : size.negate(), decimal.scale());
    }
    Instant instant = Instant.EPOCH.plus(whole >> 10, ChronoUnit.MICROS);
    return switch (type.simpleString()) {
      case "boolean" -> random.nextBoolean();
      case "tinyint" -> (byte) whole;
      case "smallint" -> (short) whole;
      case "int" -> (int) whole;
      case "bigint" -> whole;
      case "float" -> (float) real;
      case "double" -> real;
      case "date" -> LocalDate.ofEpochDay(whole % 100_000);
      case "timestamp" -> instant;
      case "timestamp_ntz" -> LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
      case "binary" -> text(random).replace('b', '\u00FF').getBytes(StandardCharsets.ISO_8859_1);
      default -> text(random);
    };
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int pieces = random.nextInt(5); pieces > 0; pieces--) {
      text.append(PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }
}
