/** What the other packages build on: the merge policy, framing, workers and hints to the JIT. */
@NullMarked
package io.github.vmpowersort.internal.core;

import org.jspecify.annotations.NullMarked;
