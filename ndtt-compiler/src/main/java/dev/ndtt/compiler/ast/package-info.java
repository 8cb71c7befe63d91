/** A program as it was written: declarations and rules, each part with its place in the source. */
@NullMarked
package dev.ndtt.compiler.ast;

import org.jspecify.annotations.NullMarked;
