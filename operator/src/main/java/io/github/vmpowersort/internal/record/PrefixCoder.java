package io.github.vmpowersort.internal.record;

/** Codes that are the upper 63 bits of the key's prefix. */
final class PrefixCoder extends HeadCoder {
  private final KeyOrder order;
  private long remembered;

  PrefixCoder(KeyOrder order) {
    this.order = order;
  }

  @Override
  long first(Cursor head) {
    long prefix = order.prefix(head.bytes, head.keyFrom, head.keyLength);
    head.prefix = prefix;
    return codeOf(prefix);
  }

  @Override
  long step(Cursor winner) {
    long previous = winner.prefix;
    winner.step();
    return after(previous, winner);
  }

  @Override
  void remember(Cursor winner) {
    remembered = order.prefix(winner.bytes, winner.keyFrom, winner.keyLength);
  }

  @Override
  long afterRemembered(Cursor head) {
    return after(remembered, head);
  }

  private long after(long previous, Cursor head) {
    long code = first(head);
    return head.prefix == previous && order.decides(previous) ? REPEAT : code;
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    if (earlier.prefix != later.prefix || order.decides(earlier.prefix)) {
      return Long.compare(earlier.prefix, later.prefix);
    }
    return earlier.compareKeys(order, later);
  }
}
