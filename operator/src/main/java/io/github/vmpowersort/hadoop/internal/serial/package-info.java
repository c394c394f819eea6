/** Keys and values to bytes and back, with direct paths for the common Writables. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.serial;

import org.jspecify.annotations.NullMarked;
