/** Takes records as they come, and turns each cache-sized batch of them into sorted runs. */
@NullMarked
package io.github.vmpowersort.internal.batch;

import org.jspecify.annotations.NullMarked;
