/** A task's local files, as the engine's store sees them. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.files;

import org.jspecify.annotations.NullMarked;
