/**
 * How keys are ordered. The one model is the <em>normalized key</em>: a form of the key whose
 * unsigned byte order is the key's order, which lets a sort do without comparisons.
 */
@NullMarked
package io.github.vmpowersort.key;

import org.jspecify.annotations.NullMarked;
