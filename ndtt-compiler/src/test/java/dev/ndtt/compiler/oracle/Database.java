package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Rule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The facts between two steps, with their proofs. */
final class Database {
  private final Set<Atom> facts;
  private final List<Atom> possible;
  private final Map<Atom, List<Match>> proofs;
  private final Map<Rule, Map<Atom, List<Match>>> triggered = new IdentityHashMap<>();
  private final Map<Atom, List<Atom>> cycles = new HashMap<>();
  private final Map<Atom, Set<Atom>> reached = new HashMap<>();

  Database(Set<Atom> facts, List<Atom> possible, Map<Atom, List<Match>> proofs) {
    this.facts = facts;
    this.possible = possible;
    this.proofs = proofs;
  }

  Set<Atom> facts() {
    return facts;
  }

  List<Atom> possible() {
    return possible;
  }

  List<Match> proofs(Atom fact) {
    return proofs.getOrDefault(fact, List.of());
  }

  /** Returns the place to remember a rule's instantiations, by their tokens. */
  Map<Atom, List<Match>> triggered(Rule rule) {
    return triggered.computeIfAbsent(rule, unused -> new HashMap<>());
  }

  /** Returns the facts that are on a cycle of reads with this one; none if it is on no cycle. */
  List<Atom> cycle(Atom fact) {
    return cycles.computeIfAbsent(
        fact, unused -> reach(fact).stream().filter(other -> reach(other).contains(fact)).toList());
  }

  private Set<Atom> reach(Atom fact) {
    return reached.computeIfAbsent(fact, unused -> addReads(fact, new HashSet<>()));
  }

  private Set<Atom> addReads(Atom fact, Set<Atom> found) {
    for (Match proof : proofs(fact)) {
      for (Atom read : proof.reads()) {
        if (found.add(read)) {
          addReads(read, found);
        }
      }
    }
    return found;
  }
}
