package io.github.vmpowersort.internal.serial;

import io.github.vmpowersort.internal.keys.KeyOrders;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.SerializationFactory;

/** The classes of key and value that have a direct path past their serialization. */
enum FieldType {
  TEXT(Text.class),
  BYTES(BytesWritable.class),
  INT(IntWritable.class),
  LONG(LongWritable.class),
  NOTHING(NullWritable.class),
  OTHER(Object.class);

  private final Class<?> exactClass;

  FieldType(Class<?> exactClass) {
    this.exactClass = exactClass;
  }

  static FieldType of(Configuration conf, Class<?> fieldClass) throws IOException {
    if (new SerializationFactory(conf).getSerialization(fieldClass) == null) {
      throw new IOException(
          "No serialization in \"io.serializations\" accepts " + fieldClass.getName());
    }
    for (FieldType type : values()) {
      if (type.exactClass == fieldClass && KeyOrders.isPlainWritable(conf, fieldClass)) {
        return type;
      }
    }
    return OTHER;
  }
}
