package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.order.LiveOrder;
import java.lang.reflect.Field;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.util.IndexedSortable;
import org.slf4j.LoggerFactory;

/** The only code that reaches into Hadoop's {@code MapOutputBuffer}. It checks what it assumes. */
public final class StockBuffer {
  /** A name, because Tez may run without MapReduce on its class path. */
  static final String CLASS_NAME = "org.apache.hadoop.mapred.MapTask$MapOutputBuffer";

  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private final byte[] bytes;
  private final int dataBytes;
  private final Configuration job;
  private final Class<?> keyClass;
  private final RawComparator<?> comparator;

  private StockBuffer(IndexedSortable buffer, int from, int to)
      throws ReflectiveOperationException {
    expect(buffer.getClass().getName().equals(CLASS_NAME), "a subclass may order otherwise");
    expectField(buffer, "VALSTART", Entries.VALUE_START / Integer.BYTES);
    expectField(buffer, "KEYSTART", Entries.KEY_START / Integer.BYTES);
    expectField(buffer, "PARTITION", Entries.PARTITION / Integer.BYTES);
    expectField(buffer, "VALLEN", Entries.VALUE_LENGTH / Integer.BYTES);
    expectField(buffer, "METASIZE", Entries.BYTES);
    bytes = read(buffer, "kvbuffer", byte[].class);
    int ring = bytes.length / Entries.BYTES;
    expectField(buffer, "maxRec", ring);
    IntBuffer view = read(buffer, "kvmeta", IntBuffer.class);
    expect(
        view.order().equals(ByteOrder.nativeOrder())
            && view.capacity() == bytes.length / Integer.BYTES,
        "kvmeta is not a native view of kvbuffer");
    expect(from >= 0 && from < ring && to - from <= ring, "the range is not within the ring");
    int dataEnd = read(buffer, "bufend", Integer.class);
    dataBytes = Math.floorMod(dataEnd - read(buffer, "bufstart", Integer.class), bytes.length);
    job = read(buffer, "job", Configuration.class);
    keyClass = read(buffer, "keyClass", Class.class);
    comparator = read(buffer, "comparator", RawComparator.class);
  }

  /** Sorts the records and returns true, if they are in Hadoop's buffer as we know it. */
  public static boolean trySort(
      IndexedSortable records, int from, int to, SpillOrders orders, Heartbeat heartbeat) {
    if (!isOrExtends(records, CLASS_NAME)) {
      return false;
    }
    StockBuffer buffer;
    try {
      buffer = new StockBuffer(records, from, to);
    } catch (ReflectiveOperationException | RuntimeException e) {
      if (!WARNED.getAndSet(true)) {
        LoggerFactory.getLogger(StockBuffer.class)
            .warn(
                "{} is not as PowersortSorter expects ({}); sorting through compare and swap,"
                    + " which is slower",
                records.getClass().getName(),
                e.toString());
      }
      return false;
    }
    if (buffer.dataBytes < to - from) {
      // Hadoop takes its free space to be one entry larger than it is. Records with data hide that,
      // but empty ones let the mapper write past it while we sort. If the spill has next to no
      // data, what the mapper reaches is the spill's entries, so they must be valid at all times,
      // and must not be packed. Records that are all empty have no order to keep.
      boolean newestFirst = buffer.dataBytes > 0;
      SortableSort.sort(records, from, to, newestFirst, heartbeat);
      return true;
    }
    long start = System.nanoTime();
    LiveOrder order = orders.open(buffer.job, buffer.keyClass, buffer.comparator);
    SpillSort.sort(buffer.bytes, from, to, order, heartbeat);
    SpillOrders.log(
        order.kind(), order.toAudit().reason(), to - from, order.comparatorCalls(), start);
    return true;
  }

  static boolean isOrExtends(IndexedSortable records, String className) {
    Class<?> type = records.getClass();
    while (type != null && !type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  private static void expectField(Object buffer, String name, int value)
      throws ReflectiveOperationException {
    expect(read(buffer, name, Integer.class) == value, name + " is not " + value);
  }

  private static void expect(boolean holds, String otherwise) throws ReflectiveOperationException {
    if (!holds) {
      throw new ReflectiveOperationException(otherwise);
    }
  }

  private static <T> T read(Object buffer, String name, Class<T> type)
      throws ReflectiveOperationException {
    Field field = buffer.getClass().getDeclaredField(name);
    field.setAccessible(true);
    Object value = field.get(buffer);
    expect(type.isInstance(value), name + " is no " + type.getSimpleName());
    return type.cast(value);
  }
}
