package io.github.vmpowersort.jobs.terasort;

import io.github.vmpowersort.jobs.records.CopyingReducer;

/** Joins each key and value into a record again. */
final class TeraSortReducer extends CopyingReducer {
  @Override
  protected boolean copy(Slice key, Slice value, boolean firstOfKey) {
    block.append(key.bytes, key.from, key.to);
    block.append(value.bytes, value.from, value.to);
    return true;
  }
}
