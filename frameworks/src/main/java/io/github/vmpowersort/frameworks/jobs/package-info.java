/** Jobs as users of each framework write them. They know nothing of our sort. */
@NullMarked
package io.github.vmpowersort.frameworks.jobs;

import org.jspecify.annotations.NullMarked;
