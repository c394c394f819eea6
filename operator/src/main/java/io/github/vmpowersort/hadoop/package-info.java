/** The plug-ins that a job names in its configuration. */
@NullMarked
package io.github.vmpowersort.hadoop;

import org.jspecify.annotations.NullMarked;
