/** Works around faults of Hadoop's codecs. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.codec;

import org.jspecify.annotations.NullMarked;
