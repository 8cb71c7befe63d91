/** Finds what is wrong or suspect in a program, and settles its dimensions and parameter names. */
@NullMarked
package dev.ndtt.compiler.check;

import org.jspecify.annotations.NullMarked;
