/** Writes measurements as CSV and as SVG charts. */
@NullMarked
package io.github.vmpowersort.benchmarks.report;

import org.jspecify.annotations.NullMarked;
