/**
 * The symbolic state of a sequence: its constants, its facts, and which cells it has. Nothing here
 * depends on the weights.
 */
@NullMarked
package dev.ndtt.internal.ground;

import org.jspecify.annotations.NullMarked;
