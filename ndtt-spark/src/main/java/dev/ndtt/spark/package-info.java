/** NDTT on Apache Spark: an estimator and a model for Spark ML, and a command for spark-submit. */
@NullMarked
package dev.ndtt.spark;

import org.jspecify.annotations.NullMarked;
