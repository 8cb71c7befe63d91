/** The commands that spark-submit runs. */
@NullMarked
package dev.ndtt.spark.internal.cli;

import org.jspecify.annotations.NullMarked;
