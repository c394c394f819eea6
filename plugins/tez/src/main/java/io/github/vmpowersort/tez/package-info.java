/**
 * VM Powersort as the sorted output of Tez. Users name three of these classes in their settings,
 * and call none of them.
 */
@NullMarked
package io.github.vmpowersort.tez;

import org.jspecify.annotations.NullMarked;
