package io.github.vmpowersort.integration.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Objects;
import org.apache.hadoop.io.WritableUtils;

/** A serialized record, as a reducer would be given it. */
public record Stored(int partition, byte[] key, byte[] value) {
  /** Any fixed order on whole records, for comparing them as multisets. */
  public static final Comparator<Stored> BY_CONTENT =
      Comparator.comparingInt(Stored::partition)
          .thenComparing(Stored::value, Arrays::compare)
          .thenComparing(Stored::key, Arrays::compare);

  /** The value of a job whose values are Text. */
  public String valueText() {
    int start = WritableUtils.decodeVIntSize(value[0]);
    return new String(value, start, value.length - start, UTF_8);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Stored stored && BY_CONTENT.compare(this, stored) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(partition, Arrays.hashCode(key), Arrays.hashCode(value));
  }

  @Override
  public String toString() {
    return "partition " + partition + ", key " + describe(key) + ", value " + describe(value);
  }

  private static String describe(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 24)) + "/" + bytes.length;
  }
}
