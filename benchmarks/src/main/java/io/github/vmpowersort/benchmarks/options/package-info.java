/** Options that several commands take, as picocli's mixins. */
@NullMarked
package io.github.vmpowersort.benchmarks.options;

import org.jspecify.annotations.NullMarked;
