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
      bytes = new byte[length];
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

  /** Lets go of the array, even if another thread still knows of this slab. */
  synchronized void drop() {
    wanted = false;
    bytes = null;
  }
}
