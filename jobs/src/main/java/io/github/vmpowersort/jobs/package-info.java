/** The bundled jobs and their command line. */
@NullMarked
package io.github.vmpowersort.jobs;

import org.jspecify.annotations.NullMarked;
