/** Ships a model to the executors, and scores, predicts and trains there. */
@NullMarked
package dev.ndtt.spark.internal.job;

import org.jspecify.annotations.NullMarked;
