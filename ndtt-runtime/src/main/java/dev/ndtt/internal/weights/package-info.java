/** A program's tensors: their names, their initial values, and the file that holds them. */
@NullMarked
package dev.ndtt.internal.weights;

import org.jspecify.annotations.NullMarked;
