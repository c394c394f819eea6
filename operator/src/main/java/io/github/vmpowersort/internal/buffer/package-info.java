/** The sort buffer: which runs merge when, and when they go to disk. Free of Hadoop. */
@NullMarked
package io.github.vmpowersort.internal.buffer;

import org.jspecify.annotations.NullMarked;
