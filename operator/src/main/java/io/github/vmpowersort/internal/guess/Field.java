package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.record.KeyField;

/** A field that another may follow. */
public abstract class Field implements KeyField {
  /** All bits for a falling order, and none for a rising one. */
  final long direction;

  Field(long direction) {
    this.direction = direction;
  }

  /** Where its bytes end, within the key {@code [from, to)}. */
  abstract int end(byte[] bytes, int from, int to);
}
