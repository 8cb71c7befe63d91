/**
 * The {@code ndtt} and {@code ndtt-compile} commands. A command reads its options, calls the
 * compiler's facade and the runtime's API, and prints the result. What is public here is so for the
 * Spark front end, and is no promise to users.
 */
@NullMarked
package dev.ndtt.compiler.cli;

import org.jspecify.annotations.NullMarked;
