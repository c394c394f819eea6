package io.github.vmpowersort.internal.memory;

import org.jspecify.annotations.Nullable;

/** The array behind some pages. Whichever thread asks first allocates it. */
final class Slab {
  final int pages;

  /** What it takes of the heap. */
  final long cost;

  /** Whether the host's account was charged for it. */
  final boolean granted;

  private final int length;
  private byte @Nullable [] bytes;

  // The allocator's lock guards these.
  int pagesInUse;
  boolean inService;

  /** None of its pages is handed out again, and it goes when the last one comes back. */
  volatile boolean retired;

  Slab(int pages, int pageBytes, long cost, boolean granted) {
    this.pages = pages;
    this.cost = cost;
    this.granted = granted;
    length = pages * pageBytes;
  }

  synchronized byte[] bytes() {
    if (bytes == null) {
      bytes = SpareSlabs.take(length);
    }
    return bytes;
  }

  /** Leaves the array to another sort. No page of it may be used again. */
  synchronized void passOn() {
    if (bytes != null) {
      SpareSlabs.give(bytes);
      bytes = null;
    }
  }

  void allocateAhead() {
    if (!retired) {
      bytes();
    }
  }
}
