package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Unifier;
import dev.ndtt.compiler.check.Parameters.Tensor;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.compiler.diagnostic.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks that two uses that could get the same name have the same shape. */
public final class ShapeCheck {
  private final Declarations declarations;
  private final Diagnostics diagnostics;
  private final Map<Signature, Map<List<Integer>, Uses>> uses = new HashMap<>();
  private final Set<Span> reported = new HashSet<>();

  /** The distinct names of one functor, arity and shape. Ground ones are found by look-up. */
  private record Uses(Map<String, Tensor> ground, Map<String, Tensor> open) {
    Optional<Tensor> overlapping(Atom name) {
      List<Tensor> candidates = new ArrayList<>(open.values());
      if (name.variables().findAny().isPresent()) {
        candidates.addAll(ground.values());
      } else if (ground.containsKey(name.toString())) {
        return Optional.ofNullable(ground.get(name.toString()));
      }
      return candidates.stream().filter(use -> Unifier.overlap(name, use.name())).findFirst();
    }

    void add(Tensor use) {
      boolean isOpen = use.name().variables().findAny().isPresent();
      (isOpen ? open : ground).putIfAbsent(use.name().toString(), use);
    }
  }

  private ShapeCheck(Declarations declarations, Diagnostics diagnostics) {
    this.declarations = declarations;
    this.diagnostics = diagnostics;
  }

  /** Reports each use that clashes with an earlier one, and each tensor that is too large. */
  public static void run(List<Rule> rules, Declarations declarations, Diagnostics diagnostics) {
    List<Tensor> all = new ArrayList<>();
    declarations.events().forEach(event -> Parameters.tau(event, declarations).ifPresent(all::add));
    rules.forEach(rule -> all.addAll(Parameters.of(rule, declarations).tensors()));
    // Default names all differ, so they matter only to a program that writes one out.
    if (all.stream().noneMatch(Tensor::imitatesDefault)) {
      all.removeIf(use -> !use.written());
    }
    all.sort(Comparator.comparingInt(use -> use.name().span().line()));
    all.forEach(new ShapeCheck(declarations, diagnostics)::add);
  }

  private void add(Tensor use) {
    Atom name = use.name();
    long size = use.shape().stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b);
    if (size > Limits.TENSOR_SIZE && reported.add(name.span())) {
      diagnostics
          .error(
              name.span(),
              "parameter "
                  + name
                  + " has "
                  + size
                  + " numbers, and the limit is "
                  + Limits.TENSOR_SIZE)
          .hint("lower the dimensions, or give some conditions a matrix of their own");
    }
    Map<List<Integer>, Uses> byShape =
        uses.computeIfAbsent(name.signature(), unused -> new LinkedHashMap<>());
    Optional<Tensor> clash =
        byShape.entrySet().stream()
            .filter(entry -> !entry.getKey().equals(use.shape()))
            .flatMap(entry -> entry.getValue().overlapping(name).stream())
            .findFirst();
    if (clash.isEmpty()) {
      byShape
          .computeIfAbsent(
              use.shape(), unused -> new Uses(new LinkedHashMap<>(), new LinkedHashMap<>()))
          .add(use);
    } else if (reported.add(name.span())) {
      report(clash.get(), use);
    }
  }

  private void report(Tensor first, Tensor second) {
    String name = second.name().toString();
    String other = first.name().toString();
    String note = other.equals(name) ? "here it has" : other + " can be the same tensor, and has";
    Diagnostics.Draft error =
        diagnostics
            .error(
                second.name().span(),
                "parameter "
                    + name
                    + " has shape "
                    + second.shape()
                    + " here, but another elsewhere")
            .note(first.name().span(), note + " shape " + first.shape())
            .hint("equal names are one tensor: rename one, or make the dimensions agree");
    if (!first.shape().get(0).equals(second.shape().get(0))) {
      int gates = declarations.gates();
      error.hint(
          "the rows are the head's dimension, plus 1 for an event, times "
              + gates
              + " in a <- rule");
    }
    if (!declarations.overrides().equals(Overrides.NONE)) {
      error.hint("these are the shapes under --dim and --time");
    }
  }
}
