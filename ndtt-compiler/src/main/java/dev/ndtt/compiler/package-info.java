/**
 * The compiler as its clients see it: a program's text to diagnostics, Java source, loaded classes
 * or a jar, with a cache for programs that are compiled on the fly.
 */
@NullMarked
package dev.ndtt.compiler;

import org.jspecify.annotations.NullMarked;
