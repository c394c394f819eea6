/** Large values, which stay where they were first put while their keys are sorted. No Hadoop. */
@NullMarked
package io.github.vmpowersort.internal.detach;

import org.jspecify.annotations.NullMarked;
