package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.Profiled;
import io.github.vmpowersort.key.KeyComparator;

/** Where the parts of one framed record lie. */
class RecordView {
  byte[] bytes = {};
  int recordFrom;
  int keyFrom;
  int keyLength;
  int recordTo;

  final RecordView copy() {
    RecordView copy = new RecordView();
    copy.bytes = bytes;
    copy.moveTo(recordFrom);
    return copy;
  }

  final int keyTo() {
    return keyFrom + keyLength;
  }

  final int compareKeys(KeyComparator order, RecordView other) {
    return Profiled.receiver(order)
        .compare(bytes, keyFrom, keyLength, other.bytes, other.keyFrom, other.keyLength);
  }

  final void moveTo(int record) {
    int shortKey = bytes[record];
    int shortValue = bytes[record + 1];
    recordFrom = record;
    if ((shortKey | shortValue) >= 0) {
      keyFrom = record + 2;
      keyLength = shortKey;
      recordTo = record + 2 + shortKey + shortValue;
    } else {
      keyFrom = Framing.keyFrom(bytes, record);
      keyLength = Framing.lengthAt(bytes, record);
      recordTo = Framing.recordTo(bytes, record);
    }
  }
}
