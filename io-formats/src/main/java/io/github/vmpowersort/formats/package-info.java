/**
 * Input and output formats, key fields and a partitioner for jobs that keep their input's order.
 */
@NullMarked
package io.github.vmpowersort.formats;

import org.jspecify.annotations.NullMarked;
