/** Works around faults of Hadoop's codecs. */
@NullMarked
package io.github.vmpowersort.internal.codec;

import org.jspecify.annotations.NullMarked;
