package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.oracle.Layers.Output;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The state of one sequence, and how a step changes it. */
final class World {
  private final Grounder grounder;
  private final Layers layers;
  private final Set<String> known;
  private Map<Atom, Cell> cells = Map.of();
  private Database database;
  private int created;

  /**
   * What a step did.
   *
   * @param logs the log intensity of each modelled event, and the log probability of each choice
   * @param tokens the events, groups and members that took part
   */
  record Outcome(List<Double> logs, List<Token> tokens) {}

  World(Grounder grounder, Weights weights) {
    this.grounder = grounder;
    layers = new Layers(grounder, weights, new HashSet<>());
    known = grounder.constants();
    database = grounder.ground(Set.of());
  }

  Database database() {
    return database;
  }

  Set<String> known() {
    return known;
  }

  Moment at(double time) {
    return new Moment(grounder, layers, database, cells, time);
  }

  /** Returns the fact that stands for an observed event: itself, or its form with {@code *}. */
  Atom standIn(Atom event) {
    Atom starred =
        new Atom(
            event.functor(),
            event.arguments().stream().map(each -> known.contains(each) ? each : "*").toList());
    boolean retried =
        !database().facts().contains(event) && database().possible().contains(starred);
    return retried ? starred : event;
  }

  boolean isModelled(Row row) {
    return !row.exogenous() && grounder.isEvent(row.event());
  }

  Outcome step(double time, List<Row> rows) {
    for (Row row : rows) {
      if (!standIn(row.event()).equals(row.event())) {
        row.event().arguments().stream()
            .filter(constant -> !known.contains(constant))
            .forEach(layers.entities()::add);
      }
    }
    Moment moment = at(time);
    Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
    for (Row row : rows) {
      Atom fact = standIn(row.event());
      if (isModelled(row)) {
        outcome.logs().add(moment.logIntensity(fact));
      }
      Token token = new Token(row.event(), moment.embedding(fact));
      outcome
          .logs()
          .addAll(new Groups(grounder, moment).follow(token, row.marks(), outcome.tokens()));
    }
    rows.forEach(row -> known.addAll(row.event().arguments()));
    update(time, moment, outcome.tokens());
    return outcome;
  }

  private void update(double time, Moment moment, List<Token> tokens) {
    Map<Atom, Cell> next = new LinkedHashMap<>(cells);
    for (Rule rule : grounder.rules(Rule.Kind.DOCK)) {
      for (Token token : tokens) {
        for (Match match : moment.matches(rule, token.atom())) {
          next.keySet().removeIf(launched -> grounder.docks(match, launched));
        }
      }
    }
    Map<Atom, List<Output>> launches = new LinkedHashMap<>();
    for (Rule rule : grounder.rules(Rule.Kind.LAUNCH)) {
      for (Token token : tokens) {
        List<Match> matches = new ArrayList<>(moment.matches(rule, token.atom()));
        matches.sort((a, b) -> Arrays.compare(texts(a), texts(b)));
        for (Match match : matches) {
          Atom head = grounder.head(match, makesEntity(rule) ? newEntity() : null);
          launches
              .computeIfAbsent(head, unused -> new ArrayList<>())
              .add(moment.apply(match, grounder.schema().gates(), token));
        }
      }
    }
    launches.forEach(
        (head, gates) -> {
          Cell cell = next.getOrDefault(head, Cell.empty(gates.get(0).rule().rows()));
          next.put(head, cell.updated(time, gates, grounder.schema().discrete()));
        });
    cells = next;
    database = grounder.ground(cells.keySet());
  }

  static boolean makesEntity(Rule rule) {
    return rule.head().arguments().contains(new Term.NewEntity());
  }

  private String newEntity() {
    String name = "*" + ++created;
    layers.entities().add(name);
    known.add(name);
    return name;
  }

  private static String[] texts(Match match) {
    return match.values().toArray(String[]::new);
  }
}
