/** Unit tests of mappers and reducers, with the real collector between them. */
@NullMarked
package io.github.vmpowersort.mrunit;

import org.jspecify.annotations.NullMarked;
