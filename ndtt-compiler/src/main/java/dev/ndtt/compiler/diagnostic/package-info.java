/** Errors and warnings as data: a place, a plain sentence and hints, and how they are printed. */
@NullMarked
package dev.ndtt.compiler.diagnostic;

import org.jspecify.annotations.NullMarked;
