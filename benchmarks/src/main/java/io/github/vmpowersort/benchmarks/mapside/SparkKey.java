package io.github.vmpowersort.benchmarks.mapside;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.collection.unsafe.sort.PrefixComparator;
import org.apache.spark.util.collection.unsafe.sort.PrefixComparators;
import org.apache.spark.util.collection.unsafe.sort.RecordComparator;
import org.jspecify.annotations.Nullable;

/**
 * What Spark SQL would generate for a key: a prefix from its first sort column, and a comparator
 * for ties. Keys keep the bytes that Hadoop gives them, but skip Hadoop's streams.
 */
abstract class SparkKey extends RecordComparator {
  static SparkKey of(Object holder, RawComparator<?> order) {
    if (holder instanceof Text text) {
      return order instanceof KeyFieldBasedComparator ? new OfLastColumn(text) : new OfText(text);
    }
    if (holder instanceof Purchase purchase) {
      return new OfPurchase(purchase);
    }
    if (holder instanceof Visit visit) {
      return new OfVisit(visit, order instanceof Visit.Ranking ranking ? ranking : null);
    }
    return new OfLong((LongWritable) holder);
  }

  /** Appends the loaded key to the record, and returns its prefix. */
  abstract long write(ByteBuffer record);

  /** The length of the key at the start of a record. */
  abstract int length(byte[] record);

  PrefixComparator prefixComparator() {
    return PrefixComparators.LONG;
  }

  /** Spark's radix sort looks at prefixes alone. */
  boolean prefixIsWholeKey() {
    return false;
  }

  private static long longAt(Object page, long offset) {
    long stored = Platform.getLong(page, offset);
    return ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN ? stored : Long.reverseBytes(stored);
  }

  private static final class OfText extends SparkKey {
    private final Text key;

    OfText(Text key) {
      this.key = key;
    }

    @Override
    long write(ByteBuffer record) {
      record.put((byte) key.getLength()).put(key.getBytes(), 0, key.getLength());
      return UTF8String.fromBytes(key.getBytes(), 0, key.getLength()).getPrefix();
    }

    @Override
    int length(byte[] record) {
      return 1 + record[0];
    }

    @Override
    PrefixComparator prefixComparator() {
      return PrefixComparators.STRING;
    }

    @Override
    public int compare(
        Object left, long leftAt, int leftLength, Object right, long rightAt, int rightLength) {
      return text(left, leftAt).binaryCompare(text(right, rightAt));
    }

    private static UTF8String text(Object page, long offset) {
      return UTF8String.fromAddress(page, offset + 1, Platform.getByte(page, offset));
    }
  }

  private static final class OfPurchase extends SparkKey {
    private final Purchase key;
    private final OfText customer;

    OfPurchase(Purchase key) {
      this.key = key;
      customer = new OfText(key.customer);
    }

    @Override
    long write(ByteBuffer record) {
      long prefix = customer.write(record);
      record.putLong(key.time);
      return prefix;
    }

    @Override
    int length(byte[] record) {
      return customer.length(record) + Long.BYTES;
    }

    @Override
    PrefixComparator prefixComparator() {
      return PrefixComparators.STRING;
    }

    @Override
    public int compare(
        Object left, long leftAt, int leftLength, Object right, long rightAt, int rightLength) {
      int byCustomer = customer.compare(left, leftAt, leftLength, right, rightAt, rightLength);
      return byCustomer != 0 ? byCustomer : Long.compare(time(left, leftAt), time(right, rightAt));
    }

    private static long time(Object page, long offset) {
      return longAt(page, offset + 1 + Platform.getByte(page, offset));
    }
  }

  /** A text that is ordered by the figures after its last tab. */
  private static final class OfLastColumn extends Radix {
    private final Text key;

    OfLastColumn(Text key) {
      this.key = key;
    }

    @Override
    long write(ByteBuffer record) {
      byte[] text = key.getBytes();
      record.put((byte) key.getLength()).put(text, 0, key.getLength());
      long number = 0;
      long unit = 1;
      for (int at = key.getLength() - 1; text[at] != '\t'; at--, unit *= 10) {
        number += unit * (text[at] - '0');
      }
      return number;
    }

    @Override
    int length(byte[] record) {
      return 1 + record[0];
    }
  }

  /** A key whose prefix says all, as Spark's radix sort needs. */
  private abstract static class Radix extends SparkKey {
    @Override
    boolean prefixIsWholeKey() {
      return true;
    }

    @Override
    public int compare(
        Object left, long leftAt, int leftLength, Object right, long rightAt, int rightLength) {
      return 0;
    }
  }

  private static final class OfLong extends Radix {
    private final LongWritable key;

    OfLong(LongWritable key) {
      this.key = key;
    }

    @Override
    long write(ByteBuffer record) {
      record.putLong(key.get());
      return key.get();
    }

    @Override
    int length(byte[] record) {
      return Long.BYTES;
    }
  }

  private static final class OfVisit extends SparkKey {
    private final Visit key;
    private final Visit.@Nullable Ranking ranking;

    OfVisit(Visit key, Visit.@Nullable Ranking ranking) {
      this.key = key;
      this.ranking = ranking;
    }

    @Override
    long write(ByteBuffer record) {
      record.putInt(key.user()).putLong(key.time());
      return ranking != null ? ranking.rank(key.time()) : key.user();
    }

    @Override
    int length(byte[] record) {
      return Integer.BYTES + Long.BYTES;
    }

    @Override
    boolean prefixIsWholeKey() {
      return ranking != null;
    }

    /** Only called for equal prefixes, that is, for one user or one rank. */
    @Override
    public int compare(
        Object left, long leftAt, int leftLength, Object right, long rightAt, int rightLength) {
      return Long.compare(time(right, rightAt), time(left, leftAt));
    }

    private static long time(Object page, long offset) {
      return longAt(page, offset + Integer.BYTES);
    }
  }
}
