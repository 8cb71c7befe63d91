/** Fits a model's weights to a log, by maximum likelihood. */
@NullMarked
package dev.ndtt.train;

import org.jspecify.annotations.NullMarked;
