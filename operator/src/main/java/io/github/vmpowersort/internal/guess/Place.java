package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.NotInlined;
import org.jspecify.annotations.Nullable;

/** Where in a key a field starts. */
final class Place {
  static final Place START = at(0);

  private final @Nullable Field before;
  private final int offset;

  private Place(@Nullable Field before, int offset) {
    this.before = before;
    this.offset = offset;
  }

  /** A negative offset counts from the key's end. */
  static Place at(int offset) {
    return new Place(null, offset);
  }

  static Place after(Field before) {
    return new Place(before, 0);
  }

  /** Never outside the key {@code [from, to]}. */
  int in(byte[] bytes, int from, int to) {
    if (this == START) {
      return from;
    }
    if (before != null) {
      return endOf(before, bytes, from, to);
    }
    return offset < 0 ? Math.max(from, to + offset) : from + Math.min(offset, to - from);
  }

  @NotInlined
  private static int endOf(Field field, byte[] bytes, int from, int to) {
    return field.end(bytes, from, to);
  }
}
