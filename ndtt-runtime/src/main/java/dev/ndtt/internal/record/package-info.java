/**
 * Writes down, on demand, how a world's embeddings, intensities and updates follow from the
 * weights: it turns the instantiations that the generated joins list into the nodes of a graph.
 */
@NullMarked
package dev.ndtt.internal.record;

import org.jspecify.annotations.NullMarked;
