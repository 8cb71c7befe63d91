/** Turns text into a syntax tree, and explains syntax errors. No ANTLR type leaves this package. */
@NullMarked
package dev.ndtt.compiler.parse;

import org.jspecify.annotations.NullMarked;
