/** The {@code terasort} job. */
@NullMarked
package io.github.vmpowersort.jobs.terasort;

import org.jspecify.annotations.NullMarked;
