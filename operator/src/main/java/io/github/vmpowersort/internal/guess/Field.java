package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.record.KeyField;

/**
 * A field that another may follow. Its <em>direction</em> is a mask for its digits: no bits for a
 * rising order, and all for a falling one.
 */
public abstract class Field implements KeyField {
  /** Where a field that follows it would start, within the key {@code [from, to)}. */
  abstract int end(byte[] bytes, int from, int to);
}
