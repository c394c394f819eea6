/** Runs in files. Spills never outlive their sort, so their format is private. */
@NullMarked
package io.github.vmpowersort.internal.store;

import org.jspecify.annotations.NullMarked;
