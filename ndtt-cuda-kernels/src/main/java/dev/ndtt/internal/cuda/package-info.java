/**
 * The CUDA back end. Weights, moments, values and gradients stay on the GPU; for each graph the
 * host sends a plan, launches it, and copies back the outputs.
 */
@NullMarked
package dev.ndtt.internal.cuda;

import org.jspecify.annotations.NullMarked;
