/** The merge policy and the page bookkeeping that every sort here shares. */
@NullMarked
package io.github.vmpowersort.internal.core;

import org.jspecify.annotations.NullMarked;
