/**
 * The reduce side: Hadoop's fetchers hand over map outputs, and the reducer gets one stable merge.
 *
 * <p>Records do not carry their map number, so order rests on one rule: runs stay in map order, and
 * only neighbours merge, between which no map can still arrive.
 */
@NullMarked
package io.github.vmpowersort.hadoop.internal.shuffle;

import org.jspecify.annotations.NullMarked;
