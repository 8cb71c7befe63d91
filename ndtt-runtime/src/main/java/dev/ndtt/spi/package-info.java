/**
 * What generated code links against. It is not for people to call, but what generated code uses of
 * it stays as it is, so that a compiled jar keeps working with later runtimes.
 */
@NullMarked
package dev.ndtt.spi;

import org.jspecify.annotations.NullMarked;
