package dev.ndtt.internal.score;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.text.NearNames;
import dev.ndtt.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The warnings that take a program and a log together. */
public final class LogWarnings {
  private static final int MOST_NAMED = 5;
  private static final long MOST_STEPS_A_ROW = 1_000;

  private LogWarnings() {}

  /** How many rows have some fault, and where the first stands. */
  private static final class Count {
    long rows;
    String first = "";

    void add(Sequence sequence, int row) {
      if (rows++ == 0) {
        first = sequence.where(row);
      }
    }
  }

  private record Signature(String functor, int arity) {
    @Override
    public String toString() {
      return functor + "/" + arity;
    }
  }

  /**
   * Warns once of each event that is neither declared nor a trigger, and so does nothing; and, in
   * discrete time, of rows that stray very far apart.
   */
  public static void ofStrayEvents(Engine engine, List<Sequence> sequences) {
    Program program = engine.program();
    if (program.schema().discrete()) {
      sequences.forEach(sequence -> ofEmptySteps(engine, sequence));
    }
    Map<Signature, Count> strays = new LinkedHashMap<>();
    for (Sequence sequence : sequences) {
      for (int row = 0; row < sequence.size(); row++) {
        Atom event = sequence.event(row);
        if (isStray(program, event)) {
          strays
              .computeIfAbsent(
                  new Signature(event.functor(), event.arguments().size()), key -> new Count())
              .add(sequence, row);
        }
      }
    }
    strays.entrySet().stream()
        .limit(MOST_NAMED)
        .forEach(
            entry -> {
              Signature stray = entry.getKey();
              Count count = entry.getValue();
              engine.warnOnce(
                  "stray " + stray,
                  "warning: %s: %s is neither a declared event nor a trigger, so its %s had no effect; %s"
                      .formatted(
                          count.first,
                          stray,
                          Words.count(count.rows, "row"),
                          hint(program, stray)));
            });
    if (strays.size() > MOST_NAMED) {
      engine.warnOnce(
          "more strays",
          "warning: the same holds for " + Words.count(strays.size() - MOST_NAMED, "more name"));
    }
  }

  private static void ofEmptySteps(Engine engine, Sequence sequence) {
    long steps = Timeline.steps(sequence, true) - 1;
    if (steps > MOST_STEPS_A_ROW * (sequence.size() + 1)) {
      engine.warnOnce(
          "empty steps",
          "warning: %s: in discrete time this sequence takes %s for its %s; dates count in seconds unless --time-unit says otherwise"
              .formatted(
                  sequence.startWhere(),
                  Words.count(steps, "step"),
                  Words.count(sequence.size(), "row")));
    }
  }

  private static boolean isStray(Program program, Atom event) {
    if (program.declaresEvent(event.functor())) {
      return false;
    }
    int relation = program.relationOf(event);
    // In discrete time a tick may be written out although no rule waits for it.
    boolean tick = program.schema().discrete() && event.functor().equals("tick");
    return !tick && (relation < 0 || !program.is(relation, Trait.TRIGGER));
  }

  private static String hint(Program program, Signature stray) {
    List<Relation> known =
        program.schema().relations().stream()
            .filter(relation -> relation.is(Trait.EVENT) || relation.is(Trait.TRIGGER))
            .filter(relation -> !relation.is(Trait.HIDDEN))
            .toList();
    List<String> functors = known.stream().map(Relation::functor).toList();
    String meant =
        functors.contains(stray.functor())
            ? stray.functor()
            : NearNames.closest(stray.functor(), functors).orElse("");
    return known.stream()
        .filter(relation -> relation.functor().equals(meant))
        .findFirst()
        .map(relation -> "did you mean " + new Signature(meant, relation.arity()) + "?")
        .orElse("declare it with event to model it");
  }

  /**
   * Warns of scored events that follow the previous step at once. Their intensity can grow without
   * adding to the integral, so the likelihood has no maximum.
   */
  public static void ofInstantEvents(Engine engine, Reading reading, List<Sequence> sequences) {
    if (engine.program().schema().discrete()) {
      return;
    }
    Count atStart = new Count();
    Count tied = new Count();
    for (Sequence sequence : sequences) {
      double historyUntil = reading.historyUntil(sequence);
      for (int row = 0; row < sequence.size(); row++) {
        double time = sequence.time(row);
        boolean first = time == sequence.start();
        if ((first || (row > 0 && time == sequence.time(row - 1) && !reading.tiesTogether()))
            && time > historyUntil
            && !sequence.exogenous(row)
            && engine.program().declaresEvent(sequence.event(row).functor())) {
          (first ? atStart : tied).add(sequence, row);
        }
      }
    }
    warn(
        engine,
        atStart,
        "at the very start of a sequence",
        "give --from first, or add an earlier init row");
    warn(
        engine,
        tied,
        "at the same time as the row before",
        "give --ties together, or use a finer clock");
  }

  /** Notes that a scorer drew events, unless the user asked it to. */
  public static void ofDrawnEvents(Engine engine, Integration integration) {
    if (integration.mostSummed() != integration.draws()) {
      engine.warnOnce(
          "types",
          "note: with more than %s, the integral draws %s at each point; --types all sums them all"
              .formatted(
                  Words.count(integration.mostSummed(), "possible event"), integration.draws()));
    }
  }

  private static void warn(Engine engine, Count count, String when, String advice) {
    if (count.rows > 0) {
      engine.warnOnce(
          when,
          "warning: %s: with %s %s, the likelihood has no maximum; %s"
              .formatted(count.first, Words.count(count.rows, "scored event"), when, advice));
    }
  }
}
