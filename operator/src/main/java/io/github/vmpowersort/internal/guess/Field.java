package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.record.KeyField;

/**
 * A field that another may follow. Its <em>direction</em> is a mask for its digits: no bits for a
 * rising order, and all for a falling one.
 */
public abstract class Field implements KeyField {
  /** Where its bytes end, within the key {@code [from, to)}. */
  abstract int end(byte[] bytes, int from, int to);
}
