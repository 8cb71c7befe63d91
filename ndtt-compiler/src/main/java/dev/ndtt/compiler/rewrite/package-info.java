/** Unfolds highways and lowers a checked program to the runtime's schema. */
@NullMarked
package dev.ndtt.compiler.rewrite;

import org.jspecify.annotations.NullMarked;
