/** The {@code bench} job: runs the bundled jobs with each sort in turn, and compares them. */
@NullMarked
package io.github.vmpowersort.jobs.bench;

import org.jspecify.annotations.NullMarked;
