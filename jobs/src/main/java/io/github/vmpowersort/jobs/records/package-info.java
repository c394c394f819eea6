/** Moves records into mappers in batches, and out of reducers in blocks. */
@NullMarked
package io.github.vmpowersort.jobs.records;

import org.jspecify.annotations.NullMarked;
