/** A key order as one sort uses it: compared by its form, audited, counted, and perhaps guessed. */
@NullMarked
package io.github.vmpowersort.internal.order;

import org.jspecify.annotations.NullMarked;
