/** The two paths of the {@code map.sort.class} plug-in: Hadoop's own buffer, and any sortable. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.sorter;

import org.jspecify.annotations.NullMarked;
