/** The ways in which a comparator might read a key. Free of Hadoop. */
@NullMarked
package io.github.vmpowersort.internal.guess;

import org.jspecify.annotations.NullMarked;
