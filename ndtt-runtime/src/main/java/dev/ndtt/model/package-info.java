/** A compiled program with its facts and weights, and the likelihood that it gives a log. */
@NullMarked
package dev.ndtt.model;

import org.jspecify.annotations.NullMarked;
