/**
 * Prints a plan as Java source: a table class for each relation, a method for each join, and the
 * typed facade.
 */
@NullMarked
package dev.ndtt.compiler.emit.java;

import org.jspecify.annotations.NullMarked;
