/** What all command lines share: Hadoop's generic options, paths and one-line errors. */
@NullMarked
package io.github.vmpowersort.jobs.cli;

import org.jspecify.annotations.NullMarked;
