/** Reading a job's settings, for the map side and the reduce side alike. */
@NullMarked
package io.github.vmpowersort.hadoop.internal.settings;

import org.jspecify.annotations.NullMarked;
