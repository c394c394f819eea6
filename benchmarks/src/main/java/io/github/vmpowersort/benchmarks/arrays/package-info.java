/** The array library beside the JDK's own sort. */
@NullMarked
package io.github.vmpowersort.benchmarks.arrays;

import org.jspecify.annotations.NullMarked;
