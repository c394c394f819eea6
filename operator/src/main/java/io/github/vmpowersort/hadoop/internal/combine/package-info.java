/** Runs a job's combiner, of either API, over a merge. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.combine;

import org.jspecify.annotations.NullMarked;
