/** The experiments of the Virtual-Memory Powersort paper, repeated in Java. */
@NullMarked
package io.github.vmpowersort.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
