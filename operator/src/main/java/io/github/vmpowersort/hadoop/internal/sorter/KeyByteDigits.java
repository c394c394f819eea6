package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.key.KeyBytes;

/** Digits of an exact form that lies in the key. */
final class KeyByteDigits extends ByteDigits {
  private final KeyBytes form;

  KeyByteDigits(byte[] buffer, KeyBytes form, SortWord layout) {
    super(buffer, buffer, layout);
    this.form = form;
  }

  @Override
  int load(int index, int bytesNeeded, boolean kept) {
    formTo = Entries.keyEnd(buffer, index);
    return form.start(buffer, Entries.keyStart(buffer, index));
  }

  @Override
  boolean formSettles(int index) {
    return true;
  }
}
