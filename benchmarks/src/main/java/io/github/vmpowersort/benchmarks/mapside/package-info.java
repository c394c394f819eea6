/** Times the sort of one map task, in a fresh JVM, beside its peers. */
@NullMarked
package io.github.vmpowersort.benchmarks.mapside;

import org.jspecify.annotations.NullMarked;
