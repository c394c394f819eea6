/** The {@code bench} job: runs any command or bundled job with each sort in turn, and compares. */
@NullMarked
package io.github.vmpowersort.jobs.bench;

import org.jspecify.annotations.NullMarked;
