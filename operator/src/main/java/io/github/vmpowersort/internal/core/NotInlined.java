package io.github.vmpowersort.internal.core;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has the JIT compile a method once, and not again inside each of its callers. A task is a fresh
 * JVM, so it pays for every compilation. A hot loop also keeps the registers to itself. The build's
 * {@code InliningBarriers} puts this into effect; without that step the code is only slower.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface NotInlined {}
