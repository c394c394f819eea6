/** Virtual-Memory Powersort for plain Java arrays. Nothing in this package needs Hadoop. */
@NullMarked
package io.github.vmpowersort;

import org.jspecify.annotations.NullMarked;
