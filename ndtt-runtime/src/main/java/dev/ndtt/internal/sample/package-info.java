/** Draws what happens next, exactly as the model has it. */
@NullMarked
package dev.ndtt.internal.sample;

import org.jspecify.annotations.NullMarked;
