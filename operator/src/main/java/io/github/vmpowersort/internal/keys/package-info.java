/** What is known of the order of Hadoop's keys. */
@NullMarked
package io.github.vmpowersort.internal.keys;

import org.jspecify.annotations.NullMarked;
