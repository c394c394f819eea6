package io.github.vmpowersort.hadoop.internal.serial;

import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;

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

  static FieldType of(Class<?> fieldClass) {
    for (FieldType type : values()) {
      if (type.exactClass == fieldClass) {
        return type;
      }
    }
    return OTHER;
  }
}
