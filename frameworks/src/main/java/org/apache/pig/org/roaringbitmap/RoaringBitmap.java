package org.apache.pig.org.roaringbitmap;

/** Pig 0.18.0 names this class, which its jar lacks, among those to ship with each job. */
public final class RoaringBitmap {
  private RoaringBitmap() {}
}
