package io.github.vmpowersort.hadoop.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.io.BinaryData;
import org.junit.jupiter.api.Test;

class AvroTypeTest {
  private final Schema schema =
      SchemaBuilder.record("Key")
          .fields()
          .requiredLong("number")
          .requiredString("text")
          .requiredBytes("bytes")
          .name("hash")
          .type(Schema.createFixed("Hash", null, null, 4))
          .noDefault()
          .endRecord();

  @Test
  void coversBytesWhereTheyAreUnsigned() throws ReflectiveOperationException {
    assertThat(AvroType.fieldsOf(schema))
        .extracting(field -> field.type.covered)
        .containsExactly(true, true, true, true);
  }

  @Test
  void leavesSignedBytesToTheComparator() throws ReflectiveOperationException {
    assertThat(AvroType.fieldsOf(schema, SignedBinaryData.class))
        .extracting(field -> field.type.covered)
        .containsExactly(true, false, false, false);
  }

  /** Orders short values of bytes as Avro 1.12.1 does. */
  public static final class SignedBinaryData {
    private SignedBinaryData() {}

    public static int compare(byte[] left, int leftAt, byte[] right, int rightAt, Schema type) {
      return type.getType() == Schema.Type.BYTES
          ? Arrays.compare(left, leftAt + 1, left.length, right, rightAt + 1, right.length)
          : BinaryData.compare(left, leftAt, right, rightAt, type);
    }
  }
}
