package dev.ndtt.internal.schema;

import java.util.List;

/**
 * A compiled program, less its joins.
 *
 * @param sourceName the program's file name, for messages
 * @param fingerprint a digest of the rules and declarations that ignores comments and layout
 * @param discrete whether time is discrete
 * @param constants the constants of the rules; generated code knows each by its index here
 * @param relations in dependency order, so that the relations of a stratum stand together
 * @param rules written rules and facts in source order, then those that the compiler added
 */
public record Schema(
    String sourceName,
    String fingerprint,
    boolean discrete,
    List<String> constants,
    List<Relation> relations,
    List<Rule> rules) {

  /** Returns the number of gate blocks in the tensors of a launching rule. */
  public int gates() {
    return discrete ? 3 : 7;
  }
}
