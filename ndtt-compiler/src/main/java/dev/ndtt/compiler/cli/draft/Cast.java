package dev.ndtt.compiler.cli.draft;

import dev.ndtt.data.Atom;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The types of event in a log, and the kinds of thing that take part in them. */
final class Cast {
  private final List<EventType> types = new ArrayList<>();
  private final List<Kind> kinds = new ArrayList<>();
  private final Set<String> taken = new HashSet<>(Set.of("init", "bos", "eos", "not_eq"));

  /** Things that stand in the same arguments, such as customers; {@code list} names their facts. */
  record Kind(String name, String list, Set<String> members) {}

  /** A functor with the kind of each of its arguments. */
  record EventType(String functor, List<Kind> arguments) {}

  /** Takes the names of kinds from the columns of the arguments, where those are not empty. */
  Cast(Collection<Atom> events, List<String> columns) {
    Map<String, List<Atom>> byRelation = new LinkedHashMap<>();
    for (Atom event : events) {
      taken.add(event.functor());
      byRelation
          .computeIfAbsent(
              event.functor() + "/" + event.arguments().size(), key -> new ArrayList<>())
          .add(event);
    }
    for (List<Atom> atoms : byRelation.values()) {
      String functor = atoms.get(0).functor();
      int arity = atoms.get(0).arguments().size();
      List<Kind> arguments = new ArrayList<>();
      for (int i = 0; i < arity; i++) {
        Set<String> values = new LinkedHashSet<>();
        for (Atom atom : atoms) {
          values.add(atom.arguments().get(i));
        }
        String column = i < columns.size() ? nameFor(columns.get(i)) : "";

        arguments.add(kindOf(values, column.isEmpty() ? "entity" : column));
      }
      types.add(new EventType(functor, arguments));
    }
  }

  List<EventType> types() {
    return types;
  }

  List<Kind> kinds() {
    return kinds;
  }

  /** Returns a name that nothing else in the program has. */
  String fresh(String wanted) {
    String name = wanted;
    for (int number = 2; !taken.add(name); number++) {
      name = wanted + number;
    }
    return name;
  }

  /**
   * Arguments that mostly share their values, as a passer and a receiver do, are of one kind.
   * Numbers are no evidence, since users and films are both numbered from 1.
   */
  private Kind kindOf(Set<String> values, String name) {
    for (Kind kind : kinds) {
      long shared =
          values.stream().filter(v -> kind.members().contains(v) && !v.matches("-?\\d*")).count();
      if (2 * shared > Math.min(values.size(), kind.members().size())) {
        kind.members().addAll(values);
        return kind;
      }
    }
    String own = fresh(name);
    Kind kind = new Kind(own, fresh("is_" + own), values);
    kinds.add(kind);
    return kind;
  }

  /** Turns {@code "Customer ID"} or {@code customerId} into {@code customer}. */
  private static String nameFor(String column) {
    return Normalizer.normalize(column, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("([a-z])([A-Z])", "$1_$2")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]+", "_")
        .replaceAll("^[^a-z]+|_$", "")
        .replaceFirst("_id$", "");
  }
}
