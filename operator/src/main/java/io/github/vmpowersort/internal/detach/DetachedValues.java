package io.github.vmpowersort.internal.detach;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.PageStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes large values out of a map's records, and leaves {@link ValueRef references}, so that sorts
 * and merges move only keys. Each batch has at most one {@link ValueGroup}. Only the thread that
 * collects may call this.
 */
public final class DetachedValues {
  public static final int REFERENCE_BYTES = ValueRef.BYTES;

  private final PageStore store;
  private final DetachRule rule;
  private final int leastPages;
  private final int mostPages;
  private final List<ValueGroup> groups = new ArrayList<>();
  private @Nullable ValueGroup open;
  private long bytes;

  /** A group takes about {@code groupBytes} at most, but always has room for a batch's bytes. */
  public DetachedValues(PageStore store, boolean allowed, int batchBytes, int groupBytes) {
    this.store = store;
    rule = new DetachRule(allowed, store.payloadBytes());
    leastPages = (ValuePages.HEADER_BYTES + batchBytes) / store.pageBytes() + 1;
    mostPages = Math.max(leastPages, groupBytes / store.pageBytes());
  }

  /** No smaller value is ever detached. */
  public int largeBytes() {
    return rule.largeBytes;
  }

  /**
   * Notes a value that could be {@link #detach detached}, and says whether it should be.
   *
   * @param mapBytes those of all of the map's records so far, this one's too
   */
  public boolean wants(int valueLength, long mapBytes) {
    return rule.wants(valueLength, mapBytes);
  }

  public boolean isEmpty() {
    return groups.isEmpty();
  }

  /** The bytes of all values that were detached. */
  public long bytes() {
    return bytes;
  }

  /** Whether the batch must end before this value, since its group is full. */
  public boolean isFullFor(int valueLength) {
    return open != null && !open.fits(valueLength);
  }

  public boolean hasOpenGroup() {
    return open != null;
  }

  /** The pages that the next group will take. Groups grow with the map. */
  public int nextGroupPages() {
    return (int) Math.max(leastPages, Math.min(mostPages, bytes / store.pageBytes()));
  }

  public void openGroup() {
    open = new ValueGroup(store, nextGroupPages());
    groups.add(open);
  }

  /**
   * Moves the value of the framed record at {@code record} to the open group, and puts a reference
   * in its place. Returns where the record now ends, which is no later than before.
   */
  @NotInlined
  public int detach(byte[] batch, int record, int keyLength, int valueLength) {
    int second = record + Framing.sizeOf(keyLength);
    int keyFrom = second + Framing.sizeOf(valueLength);
    int address = Objects.requireNonNull(open).add(batch, keyFrom + keyLength, valueLength);
    bytes += valueLength;
    int newKeyFrom = Framing.putLength(batch, second, ValueRef.BYTES);
    Framing.flag(batch, second);
    System.arraycopy(batch, keyFrom, batch, newKeyFrom, keyLength);
    int at = newKeyFrom + keyLength;
    ValueRef.put(batch, at, groups.size() - 1, address, valueLength);
    return at + ValueRef.BYTES;
  }

  /** Ends and returns the group, if any, of a batch whose records take {@code recordBytes}. */
  public @Nullable ValueGroup closeGroup(long recordBytes) {
    ValueGroup closed = open;
    open = null;
    if (closed != null) {
      closed.close();
      rule.weigh(closed.valueBytes(), recordBytes);
    }
    return closed;
  }

  ValueGroup group(int number) {
    return groups.get(number);
  }
}
