/**
 * A naive double-precision evaluator of the language, and random programs to hold the compiler and
 * the engine against it. It shares only the front end with them, and grounds each state anew.
 */
@NullMarked
package dev.ndtt.compiler.oracle;

import org.jspecify.annotations.NullMarked;
