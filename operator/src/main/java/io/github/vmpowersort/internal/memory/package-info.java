/** The pages that records lie in, and the one budget that they come from. */
@NullMarked
package io.github.vmpowersort.internal.memory;

import org.jspecify.annotations.NullMarked;
