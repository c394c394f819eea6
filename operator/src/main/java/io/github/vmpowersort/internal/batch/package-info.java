/** Run formation: turns a cache-sized batch of records into a sorted run. Free of Hadoop. */
@NullMarked
package io.github.vmpowersort.internal.batch;

import org.jspecify.annotations.NullMarked;
