/** How the records of a sorted run lie in pages, and how they are written and read there. */
@NullMarked
package io.github.vmpowersort.internal.run;

import org.jspecify.annotations.NullMarked;
