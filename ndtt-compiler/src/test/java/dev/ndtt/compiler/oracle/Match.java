package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Rule;
import java.util.List;

/**
 * An instantiation of a rule.
 *
 * @param values by variable; null for a variable that only the head of a dock has
 * @param reads the facts that stand for the rule's reads
 */
record Match(Rule rule, List<String> values, List<Atom> reads) {}
