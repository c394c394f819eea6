/** The keys of other frameworks, for the benchmarks of both sides. */
@NullMarked
package io.github.vmpowersort.benchmarks.keys;

import org.jspecify.annotations.NullMarked;
