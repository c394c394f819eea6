package org.apache.pig.org.roaringbitmap;

/**
 * Pig's distribution has a class of this name, and its Maven jar lacks it. Pig on Tez loads it to
 * find the jars that it ships, and otherwise only for Bloom joins, which no test runs.
 */
public final class RoaringBitmap {
  private RoaringBitmap() {}
}
