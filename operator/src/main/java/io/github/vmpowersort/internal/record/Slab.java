package io.github.vmpowersort.internal.record;

import org.jspecify.annotations.Nullable;

/** The array behind some pages. Whichever thread asks first allocates it. */
final class Slab {
  final int firstUnit;
  final int units;
  private final int length;
  private byte @Nullable [] bytes;
  private volatile boolean wanted = true;

  /** Pages taken and not given back. The store's lock guards it. */
  int pagesInUse;

  Slab(int firstUnit, int units, int length) {
    this.firstUnit = firstUnit;
    this.units = units;
    this.length = length;
  }

  synchronized byte[] bytes() {
    if (bytes == null) {
      bytes = SpareArrays.take(length);
    }
    return bytes;
  }

  synchronized void allocateAhead() {
    if (wanted) {
      bytes();
    }
  }

  void cancelAhead() {
    wanted = false;
  }

  /** Leaves the array to a later sort. No page may be in use. */
  synchronized void retire() {
    if (bytes != null) {
      SpareArrays.give(bytes);
    }
    drop();
  }

  /** Lets go of the array, even if another thread still knows of this slab. */
  synchronized void drop() {
    wanted = false;
    bytes = null;
  }
}
