/** The files that a map writes: its spills, and its output in Hadoop's IFile format. */
@NullMarked
package io.github.vmpowersort.internal.spill;

import org.jspecify.annotations.NullMarked;
