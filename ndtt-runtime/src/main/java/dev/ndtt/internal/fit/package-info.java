/** The insides of training: minibatches, their graphs, the optimiser's schedule and checkpoints. */
@NullMarked
package dev.ndtt.internal.fit;

import org.jspecify.annotations.NullMarked;
