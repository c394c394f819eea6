/** The collector's settings and counters, and its assembly from the parts below. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.collect;

import org.jspecify.annotations.NullMarked;
