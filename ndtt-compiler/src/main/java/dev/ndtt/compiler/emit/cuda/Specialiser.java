package dev.ndtt.compiler.emit.cuda;

import dev.ndtt.compiler.emit.cuda.Routine.Pass;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which routines a program needs. Rules of the same shape share one. */
final class Specialiser {
  private static final Set<Pass> FORWARD = Set.of(Pass.FORWARD);
  private static final Set<Pass> BOTH_WAYS = Set.of(Pass.FORWARD, Pass.BACKWARD);
  private static final Set<Pass> ALL_PASSES = Set.of(Pass.values());

  private final Schema schema;
  private final Map<String, Routine> routines = new LinkedHashMap<>();

  private Specialiser(Schema schema) {
    this.schema = schema;
  }

  static List<Routine> routines(Schema schema) {
    Specialiser specialiser = new Specialiser(schema);
    specialiser.add("load", "Load", FORWARD, List.of());
    specialiser.add("save", "Save", FORWARD, List.of());
    specialiser.addScores();
    for (Rule rule : schema.rules()) {
      if (rule.kind() != Rule.Kind.DOCK) {
        specialiser.addProjections(rule);
        specialiser.addVectors(rule);
      }
    }
    return List.copyOf(specialiser.routines.values());
  }

  private void addScores() {
    String score = type("ScoreSum", sumParts(Rule::scored));
    String link = schema.discrete() ? "ExpLink" : "SoftplusLink";
    add("log_intensity", type("LogIntensity", score, link), BOTH_WAYS, List.of());
    add("total", type("Total", score, link), BOTH_WAYS, List.of());
    boolean products = schema.relations().stream().anyMatch(event -> !event.factors().isEmpty());
    boolean choices = schema.discrete() || any(rule -> rule.kind() == Rule.Kind.MEMBER);
    if (products || choices) {
      add("factor", type("Factor", score), BOTH_WAYS, List.of());
    }
    if (products) {
      add("product", type("Product", link), BOTH_WAYS, List.of());
    }
    if (choices) {
      add("choose", "Choose", BOTH_WAYS, List.of());
    }
    add("score", type("LogIntensity", score, "ExpLink"), BOTH_WAYS, List.of());
  }

  /** The last row of an event is apart from its embedding: a score, or a cell of dimension 1. */
  private void addProjections(Rule rule) {
    boolean launches = rule.kind() == Rule.Kind.LAUNCH;
    for (int inputs : inputs(rule)) {
      if (rule.dimension() > 0) {
        addProjection(rule, launches ? schema.gates() : 1, rule.dimension(), inputs);
      }
      if (rule.scored() && launches) {
        addProjection(rule, schema.gates(), 1, inputs);
      } else if (rule.scored()) {
        add(
            "dot_" + inputs,
            type("Dot", named("INPUTS", inputs)),
            ALL_PASSES,
            List.of(rule.number()));
      }
    }
  }

  private void addProjection(Rule rule, int blocks, int outputs, int inputs) {
    String key = "project_" + blocks + "_" + outputs + "_" + inputs;
    String type =
        type(
            "Project", named("BLOCKS", blocks), named("OUTPUTS", outputs), named("INPUTS", inputs));
    add(key, () -> type, ALL_PASSES, true, List.of(rule.number()));
  }

  /** Returns the widths of a rule's matrices; that of the bias is 1. */
  private Set<Integer> inputs(Rule rule) {
    Set<Integer> widths = new LinkedHashSet<>();
    if (rule.bias() != null) {
      widths.add(1);
    }
    if (rule.trigger() != null) {
      widths.add(schema.relations().get(rule.triggerRelation()).dimension());
    }
    rule.reads().forEach(read -> widths.add(schema.relations().get(read.relation()).dimension()));
    return widths;
  }

  private void addVectors(Rule rule) {
    int dimension = rule.dimension();
    List<String> rules = List.of(rule.number());
    if (dimension > 0) {
      boolean tanh = isOfFacts(rule);
      Predicate<Rule> alike = other -> other.dimension() == dimension && isOfFacts(other) == tanh;
      Supplier<String> type = () -> type("Embed", dimension, named("TANH", tanh), sumParts(alike));
      add((tanh ? "embed_" : "combine_") + dimension, type, BOTH_WAYS, false, rules);
    }
    if (rule.kind() == Rule.Kind.LAUNCH) {
      String update = schema.discrete() ? "DiscreteUpdate" : "ContinuousUpdate";
      IntStream.of(dimension, rule.scored() ? 1 : 0)
          .filter(size -> size > 0)
          .forEach(size -> add("update_" + size, type(update, size), BOTH_WAYS, rules));
    }
  }

  private static boolean isOfFacts(Rule rule) {
    return rule.kind() != Rule.Kind.GROUP && rule.kind() != Rule.Kind.MEMBER;
  }

  private String sumParts(Predicate<Rule> among) {
    return named("CELLS", drifts(among)) + ", " + named("POOLS", pools(among));
  }

  private boolean drifts(Predicate<Rule> among) {
    return !schema.discrete() && any(among.and(rule -> rule.kind() == Rule.Kind.LAUNCH));
  }

  /** A rule has several instantiations for one head only if its head leaves out a variable. */
  private boolean pools(Predicate<Rule> among) {
    return any(
        among.and(
            rule ->
                rule.kind() != Rule.Kind.LAUNCH
                    && rule.kind() != Rule.Kind.DOCK
                    && !IntStream.range(0, rule.variables().size())
                        .allMatch(v -> rule.head().arguments().contains(new Term.Variable(v)))));
  }

  private boolean any(Predicate<Rule> test) {
    return schema.rules().stream().anyMatch(test);
  }

  private void add(String key, String type, Set<Pass> passes, List<String> rules) {
    add(key, () -> type, passes, false, rules);
  }

  /** Asks for the type only once, as finding it may take a pass over all the rules and facts. */
  private void add(
      String key, Supplier<String> type, Set<Pass> passes, boolean tiled, List<String> rules) {
    routines
        .computeIfAbsent(
            key, unused -> new Routine(key, type.get(), passes, tiled, new ArrayList<>()))
        .rules()
        .addAll(rules);
  }

  private static String named(String parameter, Object argument) {
    return "/*" + parameter + "=*/" + argument;
  }

  private static String type(String template, Object... arguments) {
    return Stream.of(arguments)
        .map(String::valueOf)
        .collect(Collectors.joining(", ", template + "<", ">"));
  }
}
