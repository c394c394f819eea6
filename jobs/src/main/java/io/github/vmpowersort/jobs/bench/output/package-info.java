/** Sums up the output of each run, so that outputs can be compared without being kept. */
@NullMarked
package io.github.vmpowersort.jobs.bench.output;

import org.jspecify.annotations.NullMarked;
