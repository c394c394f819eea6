/** What the formats share with the bundled jobs. Any release may change it. */
@NullMarked
package io.github.vmpowersort.formats.internal;

import org.jspecify.annotations.NullMarked;
