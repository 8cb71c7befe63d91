/**
 * The computation graph: which value is computed from which, in flat {@code int} arrays. It does
 * not depend on the weights, so it can be run again and again, on any back end.
 *
 * <p><b>Values</b> lie in one array of floats. A node has a value for each of its <em>points</em>
 * in time, one after another. A vector is padded with zeros to {@link Graph#pad}; a score is one
 * float; gates are 7 (or 3) padded vectors; a cell is the padded vectors start, target and decay
 * (in discrete time, one vector). The nodes of a batch lie side by side.
 *
 * <p><b>Slots</b> join a graph to its caller; see {@link Slots}.
 *
 * <p><b>Segments.</b> The first, the trunk, holds the recurrence. The others, the heads, read the
 * trunk and write slots. Nothing reads a head, so all heads share one stretch of the values, and
 * each can run forward and backward while it is in the cache.
 *
 * <p><b>Records.</b> A batch is a run of records, laid out as {@link Kind} says, from these parts:
 *
 * <pre>
 * out    the offset of the node's value
 * ref    2 * offset of another node's value, plus 1 if it has a value for each point; 0 for none
 * Terms  count, ref * count                         their sum
 * Pool   beta, count, Terms * count                 pooled; beta is a matrix index + 1, or 0 for b = 0
 * Sum    cell, age, Terms, count, Pool * count      the drifted cell, plus the terms, plus the pools
 * </pre>
 *
 * <p>A Pool within a Sum has at least two instantiations. {@code age} holds the bits of a float: at
 * point {@code p}, the cell has drifted for {@code age + delays[firstPoint + p]}. In discrete time
 * a Sum lists its cell among the terms instead. The refs of a score's Sum are scores, and its cell
 * has dimension 1.
 */
@NullMarked
package dev.ndtt.internal.graph;

import org.jspecify.annotations.NullMarked;
