/**
 * Hadoop's formats for an {@code ExternalSorter}: its serializations, codecs and IFile segments,
 * and a task's files and threads.
 */
@NullMarked
package io.github.vmpowersort.hadoop.io;

import org.jspecify.annotations.NullMarked;
