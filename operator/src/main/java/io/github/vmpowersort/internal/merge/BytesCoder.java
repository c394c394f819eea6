package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyOrder;
import java.util.Objects;

/** Offset-value codes for a form that lies in the key. */
final class BytesCoder extends OffsetValueCoder {
  private final KeyBytes form;

  private BytesCoder(KeyOrder order) {
    super(order);
    form = (KeyBytes) Objects.requireNonNull(order.normalizer());
  }

  /** With this return type the JVM loads only the coder in use, whose calls it then binds early. */
  static HeadCoder of(KeyOrder order) {
    return new BytesCoder(order);
  }

  @Override
  void load(Cursor head) {
    head.formFrom = form.start(head.bytes, head.keyFrom);
    head.formTo = head.keyTo();
  }

  @Override
  byte[] arrayOf(Cursor head) {
    return head.bytes;
  }
}
