package dev.ndtt.compiler.ast;

import java.util.List;

/**
 * The clauses of a file, in source order.
 *
 * @param complete false where a clause could not be read, so that what seems missing may be in it
 */
public record Program(List<Declaration> declarations, List<Rule> rules, boolean complete) {}
