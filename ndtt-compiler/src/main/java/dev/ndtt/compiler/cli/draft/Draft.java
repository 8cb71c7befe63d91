package dev.ndtt.compiler.cli.draft;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.draft.Cast.EventType;
import dev.ndtt.compiler.cli.draft.Cast.Kind;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.read.EventTemplate;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A first model of a log. The world and each thing that takes part in events have a state; an event
 * depends on the world and on those that take part in it, and changes them all.
 */
public final class Draft {
  private static final int DIMENSION = 16;

  /** In a kind of more members, most are seen too rarely to learn parameters of their own. */
  private static final int MOST_WITH_OWN_PARAMETERS = 1000;

  /** With more, the log most likely has values where its functors should be. */
  private static final int MOST_EVENT_TYPES = 500;

  private final Cast cast;
  private final String world;
  private final Set<String> scored = new LinkedHashSet<>();
  private final StringBuilder text = new StringBuilder();

  /** Drafts a program for a log that was read with this event template, or with none. */
  public Draft(EventLog log, @Nullable String template) {
    Set<Atom> events = events(log);
    cast = new Cast(events, template == null ? List.of() : columns(EventTemplate.parse(template)));
    world = cast.fresh("world");
    for (Sequence sequence : log.sequences()) {
      for (int row = 0; row < sequence.size(); row++) {
        if (!sequence.exogenous(row)) {
          scored.add(sequence.event(row).functor());
        }
      }
    }
    String advice = "; make the values arguments, as in --event 'e({COLUMN})'";
    for (EventType type : cast.types()) {
      if (!Spelling.isName(type.functor())) {
        throw new NdttException(
            "a program cannot name the event "
                + Words.quote(type.functor())
                + ": a name is a lower-case letter, then letters from a to z, digits or _"
                + advice);
      }
    }
    if (cast.types().size() > MOST_EVENT_TYPES) {
      throw new NdttException(
          "the log has " + Words.count(cast.types().size(), "name") + " of events" + advice);
    }
    if (scored.isEmpty()) {
      throw new NdttException("the log has no events to model: only init, eos and exogenous rows");
    }
  }

  /** Returns a log's distinct events, in the order in which they first occur. */
  static Set<Atom> events(EventLog log) {
    Set<Atom> events = new LinkedHashSet<>();
    for (Sequence sequence : log.sequences()) {
      for (int row = 0; row < sequence.size(); row++) {
        events.add(sequence.event(row));
      }
    }
    return events;
  }

  private static List<String> columns(EventTemplate template) {
    return IntStream.range(0, template.shape().arguments().size())
        .mapToObj(template::columnOf)
        .toList();
  }

  /** Returns the text of the facts file, which lists the members of each kind. */
  public String facts() {
    text.setLength(0);
    line("% All that the log names. An event is possible only among the things listed here.");
    for (Kind kind : cast.kinds()) {
      line("");
      kind.members().forEach(member -> line(Atom.of(kind.list(), member) + "."));
    }
    return text.toString();
  }

  /** Returns the text of the program, whose opening comment shows the command that trains it. */
  public String program(String command) {
    text.setLength(0);
    line("% A first draft, made from the log alone. Train it, then add what you know, and keep");
    line("% the changes that raise the held-out log-likelihood.");
    line("%");
    command.lines().forEach(part -> line("%   " + part));
    declarations();
    starts();
    line("");
    line("% A \":-\" rule says when an event is possible, and what its rate depends on. To narrow");
    line(
        "% it, add a condition: a fact from the facts file, or one that an earlier event launched.");
    cast.types().stream().filter(type -> scored.contains(type.functor())).forEach(this::possible);
    line("");
    line("% A \"<-\" rule says what an event changes; between events, each state drifts.");
    line("% With \"!\" before its head, such a rule ends a fact instead.");
    cast.types().forEach(this::changes);
    return text.toString();
  }

  private void declarations() {
    line("");
    line("% The events to predict. Any other event in the log only triggers rules.");
    scored.forEach(functor -> line(":- event(" + functor + ")."));
    line("");
    line("% What has a state, and how many numbers that state holds.");
    line(":- embed(" + world + ", " + DIMENSION + ").");
    cast.kinds().forEach(kind -> line(":- embed(" + kind.name() + ", " + DIMENSION + ")."));
    if (!cast.kinds().isEmpty()) {
      line("");
      line("% The relations of the facts file.");
    }
    for (Kind kind : cast.kinds()) {
      line(":- input(" + kind.list() + "/1).   % " + Words.count(kind.members().size(), "fact"));
    }
  }

  private void starts() {
    line("");
    line(
        "% Each sequence opens with init. A name after \"::\" or \":\" that holds a variable gives");
    line("% each value parameters of its own; without one, all share the rule's parameters.");
    line(world + " <- init.");
    for (Kind kind : cast.kinds()) {
      String variable = variables(List.of(kind)).get(0);
      String own = isSmall(kind) ? " :: " + atom(kind.name() + "_start", variable) : "";
      line(atom(kind.name(), variable) + " <- init, " + atom(kind.list(), variable) + own + ".");
    }
  }

  private void possible(EventType type) {
    List<String> variables = variables(type.arguments());
    List<String> body = states(type, variables);
    if (variables.size() == 1 && isSmall(type.arguments().get(0))) {
      body.set(0, world + " : " + atom(type.functor() + "_reads", variables.get(0)));
    }
    line(atom(type.functor(), variables) + " :- " + String.join(", ", body) + ".");
  }

  private void changes(EventType type) {
    List<String> variables = variables(type.arguments());
    List<String> states = states(type, variables);
    String body = atom(type.functor(), variables) + ", " + String.join(", ", states);
    states.forEach(state -> line(state + " <- " + body + "."));
  }

  /** Returns the atoms of the world and of those that take part. */
  private List<String> states(EventType type, List<String> variables) {
    List<String> states = new ArrayList<>(List.of(world));
    for (int i = 0; i < variables.size(); i++) {
      states.add(atom(type.arguments().get(i).name(), variables.get(i)));
    }
    return states;
  }

  private static boolean isSmall(Kind kind) {
    return kind.members().size() <= MOST_WITH_OWN_PARAMETERS;
  }

  /** Names each variable by its kind's initial, with a number if that is taken. */
  private static List<String> variables(List<Kind> kinds) {
    Set<String> taken = new HashSet<>();
    List<String> variables = new ArrayList<>();
    for (Kind kind : kinds) {
      String initial = kind.name().substring(0, 1).toUpperCase(Locale.ROOT);
      variables.add(taken.add(initial) ? initial : initial + (variables.size() + 1));
    }
    return variables;
  }

  private static String atom(String functor, String variable) {
    return atom(functor, List.of(variable));
  }

  private static String atom(String functor, List<String> variables) {
    return variables.isEmpty() ? functor : functor + "(" + String.join(", ", variables) + ")";
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
