/** Measurements of the project that are not shipped with it. */
@NullMarked
package io.github.vmpowersort.benchmarks;

import org.jspecify.annotations.NullMarked;
