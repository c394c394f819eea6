/** The merge policy, framing, workers and hints to the JIT that every sort here shares. */
@NullMarked
package io.github.vmpowersort.internal.core;

import org.jspecify.annotations.NullMarked;
