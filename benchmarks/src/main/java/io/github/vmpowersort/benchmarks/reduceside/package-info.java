/** Times one whole reduce task over prepared map outputs, with Hadoop's shuffle and with ours. */
@NullMarked
package io.github.vmpowersort.benchmarks.reduceside;

import org.jspecify.annotations.NullMarked;
