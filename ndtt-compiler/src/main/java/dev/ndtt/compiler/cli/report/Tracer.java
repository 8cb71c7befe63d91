package dev.ndtt.compiler.cli.report;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.AtomPattern;
import dev.ndtt.infer.Observation;
import dev.ndtt.infer.State;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replays the start of a sequence, and notes the intensities along the way. */
final class Tracer {
  private static final int MOST_ROWS = 120;
  private static final int MOST_LINES = 5;

  /** Where an interval is looked at: more often early on, when intensities move fastest. */
  private static final double[] FRACTIONS = {0, 0.03, 0.1, 0.2, 0.35, 0.55, 0.77, 1};

  private final Program program;
  private final Sequence sequence;
  private final int first;
  private final int end;
  private final double origin;
  private final State state;
  private final List<AtomPattern> patterns = new ArrayList<>();
  private final List<Trace.Line> lines = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();
  private final List<Trace.Dot> dots = new ArrayList<>();

  private Tracer(Model model, Sequence sequence, Scoring scoring) {
    this.program = Internals.engine(model).program();
    this.sequence = sequence;
    first = Sample.firstScoredRow(sequence, Internals.reading(scoring));
    end = Math.min(sequence.size(), first + MOST_ROWS);
    state =
        first == 0
            ? State.start(model, sequence.start(), sequence.startMarks())
            : State.after(
                model, sequence.until(Internals.reading(scoring).historyUntil(sequence)), scoring);
    origin = state.time();
  }

  static Trace trace(Model model, EventLog log, Sequence sequence, Scoring scoring) {
    Tracer tracer = new Tracer(model, sequence, scoring);
    tracer.chooseLines();
    tracer.replay(Internals.reading(scoring).tiesTogether());
    return new Trace(
        sequence.name(),
        log.formatTime(tracer.origin),
        sequence.size() - tracer.end,
        tracer.times,
        tracer.lines,
        tracer.dots);
  }

  /** Draws functors if several occur, and otherwise single events if a few make up most rows. */
  private void chooseLines() {
    addLine("all events", AtomPattern.ANY);
    List<Atom> events =
        IntStream.range(first, end).filter(this::isModelled).mapToObj(sequence::event).toList();
    List<String> functors = commonest(events.stream().map(Atom::functor));
    List<Atom> atoms = commonest(events.stream());
    if (functors.size() > 1) {
      functors.forEach(functor -> addLine(functor, AtomPattern.of(functor)));
    } else if (2 * events.stream().filter(atoms::contains).count() > events.size()) {
      for (Atom atom : atoms) {
        String[] arguments = atom.arguments().toArray(String[]::new);
        addLine(atom.toString(), AtomPattern.of(atom.functor(), arguments));
      }
    }
  }

  private static <T> List<T> commonest(Stream<T> values) {
    Map<T, Long> counts = values.collect(groupingBy(identity(), LinkedHashMap::new, counting()));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
        .limit(MOST_LINES)
        .map(Map.Entry::getKey)
        .toList();
  }

  private void addLine(String name, AtomPattern pattern) {
    patterns.add(pattern);
    lines.add(new Trace.Line(name, new ArrayList<>()));
  }

  private void replay(boolean tiesTogether) {
    boolean discrete = program.schema().discrete();
    int row = first;
    while (row < end) {
      double time = sequence.time(row);
      if (discrete) {
        lookAtTick(time);
      } else {
        lookAtInterval(state.time(), time);
      }
      List<Observation> step = new ArrayList<>();
      do {
        Atom event = sequence.event(row);
        step.add(new Observation(event, sequence.marks(row), sequence.exogenous(row)));
        if (row < end) {
          dots.add(new Trace.Dot(event.toString(), times.size() - 1, lineOf(row)));
        }
        row++;
      } while ((tiesTogether || discrete) && row < sequence.size() && sequence.time(row) == time);
      state.observe(time, step);
    }
  }

  private void lookAtInterval(double from, double to) {
    for (double fraction : FRACTIONS) {
      look(Math.min(to, from + fraction * (to - from)), 1);
    }
  }

  private void lookAtTick(double time) {
    state.advanceTo(Math.max(state.time(), time - 1));
    look(time, state.intensity(AtomPattern.ANY, time));
  }

  private void look(double time, double unit) {
    times.add(time - origin);
    for (int line = 0; line < lines.size(); line++) {
      lines.get(line).values().add(state.intensity(patterns.get(line), time) / unit);
    }
  }

  private int lineOf(int row) {
    int line = isModelled(row) ? patterns.size() - 1 : -1;
    while (line > 0 && !patterns.get(line).matches(sequence.event(row))) {
      line--;
    }
    return line;
  }

  private boolean isModelled(int row) {
    return !sequence.exogenous(row) && program.declaresEvent(sequence.event(row).functor());
  }
}
