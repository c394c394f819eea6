/** The {@code sort} job. */
@NullMarked
package io.github.vmpowersort.jobs.sort;

import org.jspecify.annotations.NullMarked;
