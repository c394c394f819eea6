/** The normalized forms of the keys that Hadoop and the frameworks on it use. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.keys;

import org.jspecify.annotations.NullMarked;
