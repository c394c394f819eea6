/**
 * The part of {@code bench} that runs inside the measured driver and its tasks. It uses nothing but
 * Hadoop and the JDK, since the driver's class path is not ours to choose.
 */
@NullMarked
package io.github.vmpowersort.jobs.bench.probe;

import org.jspecify.annotations.NullMarked;
