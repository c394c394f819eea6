/** CSV for {@code sort}: rows, their splits, their numbers and their keys. */
@NullMarked
package io.github.vmpowersort.jobs.sort.csv;

import org.jspecify.annotations.NullMarked;
