/**
 * Sorts the rows of Spark SQL. {@link io.github.vmpowersort.spark.PowersortExtensions} is the way
 * in.
 */
@NullMarked
package io.github.vmpowersort.spark;

import org.jspecify.annotations.NullMarked;
