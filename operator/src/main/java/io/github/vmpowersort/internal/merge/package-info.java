/** The one merge: stable, of any number of runs, wherever their pages lie. */
@NullMarked
package io.github.vmpowersort.internal.merge;

import org.jspecify.annotations.NullMarked;
