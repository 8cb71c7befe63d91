/**
 * Decides how a program is grounded: its hidden relations, its strata, the order of each join and
 * the indexes that serve them. Emitters only print the result.
 */
@NullMarked
package dev.ndtt.compiler.plan;

import org.jspecify.annotations.NullMarked;
