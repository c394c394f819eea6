/** Times whole jobs of other frameworks, with stock Hadoop and with ours. */
@NullMarked
package io.github.vmpowersort.frameworks;

import org.jspecify.annotations.NullMarked;
