/** What a host hands to an {@code ExternalSorter}, and what that hands to the host's code. */
@NullMarked
package io.github.vmpowersort.spi;

import org.jspecify.annotations.NullMarked;
