/**
 * The CPU back end. Each kind of batch has one class, with its forward and its hand-derived
 * backward pass side by side; the arithmetic itself is in the kernels.
 */
@NullMarked
package dev.ndtt.internal.cpu;

import org.jspecify.annotations.NullMarked;
