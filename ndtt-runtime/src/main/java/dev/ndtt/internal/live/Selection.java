package dev.ndtt.internal.live;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.read.AtomScanner;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.text.NearNames;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The atoms that match a pattern.
 *
 * @param functor null for any
 * @param arguments a constant, or nothing for any; no arguments at all stand for any number
 */
public record Selection(@Nullable String functor, List<Optional<String>> arguments) {
  /** All atoms. */
  public static final Selection ALL = new Selection(null, List.of());

  /**
   * Reads a pattern such as {@code watch(ann,_)}.
   *
   * @param equalSigns is told the columns that hold {@code =}; if null, that is a mistake
   */
  public static Selection parse(String text, @Nullable BitSet equalSigns) {
    if (text.strip().equals("_")) {
      return ALL;
    }
    BitSet quoted = new BitSet();
    Atom atom = AtomScanner.parse(text, quoted);
    List<Optional<String>> arguments = new ArrayList<>();
    for (String word : atom.arguments()) {
      int column = arguments.size();
      if (quoted.get(column) || !looksLikeVariable(word)) {
        arguments.add(Optional.of(word));
        continue;
      }
      if (word.equals("=") && equalSigns != null) {
        equalSigns.set(column);
      } else if (!word.equals("_")) {
        throw new NdttException(
            "%s: a pattern has no variables; write _ for any value, or \"%s\" for that constant"
                .formatted(Words.quote(text), word));
      }
      arguments.add(Optional.empty());
    }
    return new Selection(atom.functor(), List.copyOf(arguments));
  }

  private static boolean looksLikeVariable(String word) {
    return word.equals("=") || word.matches("[A-Z_]\\w*");
  }

  /** Tells whether some atoms of a functor and an arity match. */
  public boolean covers(String name, int arity) {
    return (functor == null || functor.equals(name))
        && (arguments.isEmpty() || arguments.size() == arity);
  }

  public boolean matches(Atom atom) {
    boolean matches = covers(atom.functor(), atom.arguments().size());
    for (int column = 0; matches && column < arguments.size(); column++) {
      matches = arguments.get(column).map(atom.arguments().get(column)::equals).orElse(true);
    }
    return matches;
  }

  /** Returns this selection, having refused one that can match nothing in a program. */
  public Selection checked(Program program) {
    List<Relation> relations = program.schema().relations();
    if (functor == null || relations.stream().anyMatch(this::covers)) {
      return this;
    }
    List<String> names =
        relations.stream()
            .filter(relation -> !relation.is(Trait.HIDDEN))
            .map(relation -> relation.functor() + "/" + relation.arity())
            .toList();
    throw new NdttException(
        "no relation of %s matches the pattern %s%s"
            .formatted(
                program.schema().sourceName(),
                this,
                NearNames.closest(functor + "/" + arguments.size(), names)
                    .map(near -> "; did you mean " + near + "?")
                    .orElse("")));
  }

  boolean covers(Relation relation) {
    return !relation.is(Trait.HIDDEN) && covers(relation.functor(), relation.arity());
  }

  @Override
  public String toString() {
    String name = functor == null ? "_" : functor;
    return arguments.isEmpty()
        ? name
        : arguments.stream()
            .map(argument -> argument.map(Spelling::constant).orElse("_"))
            .collect(Collectors.joining(",", name + "(", ")"));
  }
}
