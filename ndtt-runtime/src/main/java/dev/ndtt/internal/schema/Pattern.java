package dev.ndtt.internal.schema;

import java.util.List;

/** An atom of a rule, whose relation is an index into {@link Schema#relations()}. */
public record Pattern(int relation, List<Term> arguments) {}
