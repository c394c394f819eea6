/** Hadoop's segments and its cipher, in a task's local files. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.files;

import org.jspecify.annotations.NullMarked;
