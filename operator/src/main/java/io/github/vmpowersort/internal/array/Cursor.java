package io.github.vmpowersort.internal.array;

/** A place in an array, which a merge advances. */
public class Cursor<A> {
  public A array;
  public int at;

  public Cursor(A array, int at) {
    this.array = array;
    this.at = at;
  }
}
