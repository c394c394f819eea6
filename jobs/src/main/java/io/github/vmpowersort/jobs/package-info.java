/** The entry point of the jobs jar. Each job has a package of its own below this one. */
@NullMarked
package io.github.vmpowersort.jobs;

import org.jspecify.annotations.NullMarked;
