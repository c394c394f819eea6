package io.github.vmpowersort.internal.array;

/** What the public {@code RecordComparator} does, in a package that does not depend on it. */
@FunctionalInterface
public interface RecordOrder<A> {
  int compare(A first, int firstOffset, A second, int secondOffset);
}
