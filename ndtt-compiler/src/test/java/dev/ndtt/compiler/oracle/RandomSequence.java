package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.oracle.Groups.Yield;
import dev.ndtt.compiler.oracle.RandomProgram.Symbol;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.schema.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Draws a legal sequence by walking a program's states with the oracle. */
final class RandomSequence {
  private static final int MOST_FACTS = 90;
  private static final int MOST_CHOICES = 20;

  /** Ends a sequence before a step that is too large, or whose order the language leaves open. */
  private static final class Enough extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private final Dice dice;
  private final RandomProgram program;
  private final Grounder grounder;
  private final boolean together;
  private final World world;
  private int strangers;
  private int choices;

  private RandomSequence(Dice dice, RandomProgram program, Grounder grounder, boolean together) {
    this.dice = dice;
    this.program = program;
    this.grounder = grounder;
    this.together = together;
    world = new World(grounder, Weights.random(0));
  }

  /** Returns a sequence, or nothing if not even its first step can be taken. */
  static Optional<Sequence> draw(
      String name, Dice dice, RandomProgram program, Grounder grounder, boolean together) {
    return new RandomSequence(dice, program, grounder, together).draw(name);
  }

  private Optional<Sequence> draw(String name) {
    boolean discrete = grounder.schema().discrete();
    Sequence.Builder builder = Sequence.builder(name);
    double start = dice.pick(List.of(0.0, 0.0, 5.0, 1.7e9));
    double end = Double.NaN;
    try {
      take(start, List.of(row(Row.INIT, start, false)), builder);
      end = start;
      for (int steps = dice.between(2, 8); steps > 0; steps--) {
        boolean tie = !discrete && !together && end > start && dice.chance(0.2);
        double time = end + (discrete ? 1 : tie ? 0 : dice.between(1, 96) / 64.0);
        take(time, discrete ? discreteRows(time) : continuousRows(time), builder);
        end = time;
      }
    } catch (Enough stopped) {
      if (Double.isNaN(end)) {
        return Optional.empty();
      }
    }
    if (discrete || dice.chance(0.5)) {
      builder.add(discrete ? end : end + 0.75, "eos");
    }
    Sequence sequence = builder.build();
    double from = start + (discrete ? dice.between(0, 2) : dice.between(0, 128) / 64.0);
    return Optional.of(dice.chance(0.2) ? sequence.withHistoryUntil(from) : sequence);
  }

  private List<Row> continuousRows(double time) throws Enough {
    List<Row> rows = new ArrayList<>();
    do {
      boolean modelled = !world.database().possible().isEmpty() && dice.chance(0.75);
      rows.add(modelled ? row(possibleEvent(), time, false) : exogenousRow(time));
    } while (together && rows.size() < 3 && dice.chance(0.5));
    return rows;
  }

  private List<Row> discreteRows(double time) throws Enough {
    List<Row> rows = new ArrayList<>(List.of(row(Row.TICK, time, false)));
    while (rows.size() < 3 && dice.chance(0.3)) {
      rows.add(exogenousRow(time));
    }
    if (!world.database().possible().isEmpty()) {
      rows.add(dice.between(0, rows.size()), row(possibleEvent(), time, false));
    }
    return rows;
  }

  private Atom possibleEvent() {
    Atom event = dice.pick(world.database().possible());
    return new Atom(
        event.functor(),
        event.arguments().stream().map(each -> each.equals("*") ? stranger() : each).toList());
  }

  private Row exogenousRow(double time) throws Enough {
    Symbol symbol = dice.pick(program.outside());
    List<String> known = world.known().stream().filter(each -> !each.equals("*")).toList();
    List<String> arguments =
        Stream.generate(() -> known.isEmpty() || dice.chance(0.15) ? stranger() : dice.pick(known))
            .limit(symbol.arity())
            .toList();
    return row(new Atom(symbol.functor(), arguments), time, symbol.event());
  }

  private String stranger() {
    return "n" + ++strangers;
  }

  private Row row(Atom event, double time, boolean exogenous) throws Enough {
    Moment moment = world.at(time);
    choices = 0;
    Token token = new Token(event, moment.embedding(world.standIn(event)));
    return new Row(event, marks(new Groups(grounder, moment), token), exogenous);
  }

  /** Gives the numbers of rules where they are needed, and sometimes where they are not. */
  private List<Mark> marks(Groups groups, Token event) throws Enough {
    List<Mark> marks = new ArrayList<>();
    List<Yield> triggered = groups.triggeredBy(event);
    Set<String> seen = new HashSet<>();
    for (Yield group : triggered) {
      List<Yield> members = groups.members(group);
      if (members.isEmpty()) {
        continue;
      }
      // Two tokens of one group and one rule take their marks in an order that nothing fixes.
      if (!seen.add(group.number() + " " + group.head()) || ++choices > MOST_CHOICES) {
        throw new Enough();
      }
      Yield member = dice.pick(members);
      Mark mark =
          new Mark(
              group.head(),
              member.head(),
              number(group, triggered),
              number(member, members),
              marks(groups, member.token()));
      if (!mark.equals(Mark.of(group.head(), Row.NONE)) || dice.chance(0.4)) {
        marks.add(dice.between(0, marks.size()), mark);
      }
    }
    return marks;
  }

  private int number(Yield chosen, List<Yield> all) {
    long equals = all.stream().filter(other -> other.head().equals(chosen.head())).count();
    return equals > 1 || dice.chance(0.2) ? chosen.number() : 0;
  }

  private void take(double time, List<Row> rows, Sequence.Builder builder) throws Enough {
    Moment before = world.at(time);
    List<Token> tokens = world.step(time, rows).tokens();
    if (world.database().facts().size() > MOST_FACTS
        || (tokens.size() > rows.size() && entitiesDependOnOrder(before, tokens))) {
      throw new Enough();
    }
    for (Row row : rows) {
      boolean implied = row.event().equals(Row.TICK) || row.event().equals(Row.NONE);
      if (!implied || !row.marks().isEmpty() || dice.chance(0.2)) {
        builder.add(time, row.event(), row.marks(), row.exogenous());
      }
    }
  }

  /** Entities are numbered by token, and groups and members have no fixed order among tokens. */
  private boolean entitiesDependOnOrder(Moment before, List<Token> tokens) {
    return grounder.rules(Rule.Kind.LAUNCH).stream()
        .filter(World::makesEntity)
        .anyMatch(
            rule ->
                tokens.stream()
                        .filter(token -> !before.matches(rule, token.atom()).isEmpty())
                        .count()
                    > 1);
  }
}
