/** Builds a job, fits it to the machine and runs it. */
@NullMarked
package io.github.vmpowersort.jobs.runner;

import org.jspecify.annotations.NullMarked;
