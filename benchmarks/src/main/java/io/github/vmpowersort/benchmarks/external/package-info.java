/** Times {@code ExternalSorter} beside Lucene's {@code OfflineSorter}, without Hadoop. */
@NullMarked
package io.github.vmpowersort.benchmarks.external;

import org.jspecify.annotations.NullMarked;
