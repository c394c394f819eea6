/**
 * Guesses a normalized form for a comparator: most look at a few fields of the key, one after
 * another. Nothing here is trusted, and only the line that chooses {@code Guesser} knows of it.
 */
@NullMarked
package io.github.vmpowersort.internal.guess;

import org.jspecify.annotations.NullMarked;
