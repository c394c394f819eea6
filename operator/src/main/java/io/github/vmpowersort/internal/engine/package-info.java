/** One sort from its first record to its last: the budget, the drain and the last merge. */
@NullMarked
package io.github.vmpowersort.internal.engine;

import org.jspecify.annotations.NullMarked;
