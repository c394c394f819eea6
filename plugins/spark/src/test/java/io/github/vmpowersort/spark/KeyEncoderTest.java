package io.github.vmpowersort.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.key.NormalizedKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Descending$;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.InterpretedOrdering;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.NullsLast$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Holds normalized keys against Spark's comparison of rows, with no session. */
class KeyEncoderTest {
  static IntStream seeds() {
    return IntStream.range(0, 8 * RandomTable.TYPES.size());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void keysCompareAsSparkComparesTheirRows(int seed) {
    RandomTable table = RandomTable.of(seed, 80);
    Seq<Attribute> columns =
        seq(List.copyOf(CollectionConverters.asJava(DataTypeUtils.toAttributes(table.schema()))));
    Seq<SortOrder> order = seq(table.order().stream().map(term -> order(term, columns)).toList());
    assertThat(KeyEncoder.canEncode(order)).isTrue();

    KeyEncoder encoder = new KeyEncoder(order, columns);
    UnsafeProjection toUnsafe = UnsafeProjection.create(table.schema());
    NormalizedKey key = new NormalizedKey();
    List<UnsafeRow> rows = new ArrayList<>();
    List<byte[]> keys = new ArrayList<>();
    for (Row row : table.rows()) {
      Object internal = CatalystTypeConverters.createToCatalystConverter(table.schema()).apply(row);
      UnsafeRow unsafe = toUnsafe.apply((InternalRow) internal).copy();
      assertThat(encoder.encode(unsafe, key)).isNull();
      rows.add(unsafe);
      keys.add(Arrays.copyOf(key.array(), key.length()));
    }

    InterpretedOrdering oracle = new InterpretedOrdering(order, columns);
    for (int left = 0; left < rows.size(); left++) {
      for (int right = 0; right < left; right++) {
        assertThat(Integer.signum(Arrays.compareUnsigned(keys.get(left), keys.get(right))))
            .as("%s and %s by %s", table.rows().get(left), table.rows().get(right), order)
            .isEqualTo(Integer.signum(oracle.compare(rows.get(left), rows.get(right))));
      }
    }
  }

  private static SortOrder order(RandomTable.Term term, Seq<Attribute> columns) {
    return new SortOrder(
        columns.apply(term.column()),
        term.ascending() ? Ascending$.MODULE$ : Descending$.MODULE$,
        term.nullsFirst() ? NullsFirst$.MODULE$ : NullsLast$.MODULE$,
        seq(List.<Expression>of()));
  }

  private static <T> Seq<T> seq(List<T> elements) {
    return CollectionConverters.asScala(elements).toList();
  }
}
