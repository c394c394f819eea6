/** Serialized records in pages, their order, and the one k-way merge. Free of Hadoop. */
@NullMarked
package io.github.vmpowersort.internal.record;

import org.jspecify.annotations.NullMarked;
