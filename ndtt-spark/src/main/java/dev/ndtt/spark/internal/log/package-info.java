/** Turns the rows of a dataset into whole sequences on the executors. */
@NullMarked
package dev.ndtt.spark.internal.log;

import org.jspecify.annotations.NullMarked;
