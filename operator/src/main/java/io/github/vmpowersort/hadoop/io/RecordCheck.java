package io.github.vmpowersort.hadoop.io;

import java.io.IOException;

/**
 * Refuses the records that the sorters of Hadoop and Tez refuse. It does so in their words, since
 * people search for those messages.
 */
public final class RecordCheck {
  private final Class<?> keyClass;
  private final Class<?> valueClass;
  private final int partitions;

  /** For keys and values of exactly these classes. */
  public RecordCheck(Class<?> keyClass, Class<?> valueClass, int partitions) {
    this.keyClass = keyClass;
    this.valueClass = valueClass;
    this.partitions = partitions;
  }

  /** Fails if the key or the value has another class, or if there is no such partition. */
  public void check(Object key, Object value, int partition) throws IOException {
    if (key.getClass() != keyClass
        || value.getClass() != valueClass
        || partition < 0
        || partition >= partitions) {
      throw refusal(key, value, partition);
    }
  }

  private IOException refusal(Object key, Object value, int partition) {
    if (key.getClass() != keyClass) {
      return mismatch("key", keyClass, key);
    }
    if (value.getClass() != valueClass) {
      return mismatch("value", valueClass, value);
    }
    return new IOException("Illegal partition for " + key + " (" + partition + ")");
  }

  private static IOException mismatch(String role, Class<?> expected, Object received) {
    return new IOException(
        String.format(
            "Type mismatch in %s from map: expected %s, received %s",
            role, expected.getName(), received.getClass().getName()));
  }
}
