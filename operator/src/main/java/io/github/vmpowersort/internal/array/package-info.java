/**
 * Powersort on arrays: one run loop, a paged merge, a merge for short ranges, and the element
 * types.
 *
 * <p>{@link io.github.vmpowersort.internal.array.RunSorter} finds runs and decides what merges
 * when. A {@code RunMerger} decides where runs lie. Only {@link
 * io.github.vmpowersort.internal.array.Elements} knows what an element is.
 */
@NullMarked
package io.github.vmpowersort.internal.array;

import org.jspecify.annotations.NullMarked;
