/**
 * What happens next, and when: a live {@link dev.ndtt.infer.State}, predictions for a whole log,
 * and samples. Times and intensities are in the units of the data, and all runs on the CPU.
 */
@NullMarked
package dev.ndtt.infer;

import org.jspecify.annotations.NullMarked;
