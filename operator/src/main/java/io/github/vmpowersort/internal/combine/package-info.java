/** Runs a job's combiner, of either API, over a merge. */
@NullMarked
package io.github.vmpowersort.internal.combine;

import org.jspecify.annotations.NullMarked;
