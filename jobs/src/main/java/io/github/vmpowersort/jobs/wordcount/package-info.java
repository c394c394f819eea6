/** The {@code wordcount} job. */
@NullMarked
package io.github.vmpowersort.jobs.wordcount;

import org.jspecify.annotations.NullMarked;
