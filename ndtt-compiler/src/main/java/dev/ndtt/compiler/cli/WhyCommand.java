package dev.ndtt.compiler.cli;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.explain.Explainer;
import dev.ndtt.explain.Explanation;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code ndtt why}: the proof of a fact, the parts of an intensity, or what stands in the way. */
final class WhyCommand implements Command {
  private static final int DEFAULT_DEPTH = 10;
  private static final int MOST_DEPTH = 500;
  private static final Flag AT =
      new Flag("at", "T", "the time; rows of that very time have not happened yet");
  private static final Flag SEQUENCE =
      new Flag("sequence", "NAME", "the sequence of the log to look at (default: the first)");
  private static final Flag DEPTH =
      new Flag("depth", "N", "follow conditions N rules deep (default: " + DEFAULT_DEPTH + ")");

  @Override
  public Usage usage() {
    return new Usage(
        "why",
        "Says why an atom is a fact at some time or is not, and what makes up its intensity.",
        "MODEL --at T ATOM",
        "football.ndtt --weights football.safetensors --data match.csv --at 3 'pass(a11,a3)'",
        List.of(
            Flag.Group.of(
                "The question",
                AT,
                SEQUENCE,
                DEPTH,
                Inputs.WEIGHTS,
                ScoringOptions.TIES,
                ScoringOptions.SEED,
                Results.JSON),
            DataOptions.GROUP,
            ProgramOptions.GROUP));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    List<String> operands = arguments.operands("MODEL", "ATOM");
    arguments.require(AT);
    arguments.needs(SEQUENCE, DataOptions.DATA);
    int depth = Math.min(arguments.integer(DEPTH, 1).orElse(DEFAULT_DEPTH), MOST_DEPTH);
    Atom atom = atom(operands.get(1));
    var inputs = new Inputs(operands.get(0), Inputs.Fallback.PACKED_OR_INITIAL, arguments, console);
    EventLog log =
        arguments.has(DataOptions.DATA)
            ? inputs.log()
            : EventLog.of(List.of(Sequence.builder("1").build()), inputs.format());
    double time = DataOptions.time(arguments, AT, log).orElseThrow();
    Sequence history = choose(log, arguments.text(SEQUENCE), console);

    Explainer explainer = Explainer.at(inputs.model(), history, time, inputs.scoring());
    Explanation explanation = explainer.explain(atom);
    if (IntStream.range(0, history.size()).anyMatch(row -> history.time(row) == time)) {
      console.warn(
          "note: this is the state just before the rows of that time; a later --at includes them");
    }
    if (explanation.intensity().isPresent() && !Internals.engine(inputs.model()).isTrained()) {
      console.warn("note: without --weights, the intensity comes from initial weights");
    }
    if (arguments.has(Results.JSON)) {
      new ExplanationJson(explainer, history).print(explanation, time, depth, console.out());
    } else {
      new ExplanationTree(explainer, log, history, console.out())
          .print(atom, explanation, time, depth);
    }
  }

  private static Atom atom(String text) {
    try {
      return Atom.parse(text);
    } catch (NdttException e) {
      throw new UsageException("ATOM: " + e.getMessage());
    }
  }

  private static Sequence choose(EventLog log, Optional<String> name, Console console) {
    List<Sequence> sequences = log.sequences();
    if (name.isEmpty() && sequences.size() > 1) {
      console.warn(
          "note: looking at %s, the first of %s; %s chooses another"
              .formatted(
                  Words.quote(sequences.get(0).name()),
                  Words.count(sequences.size(), "sequence"),
                  SEQUENCE));
    }
    List<String> names = sequences.stream().map(Sequence::name).toList();
    int index = name.map(names::indexOf).orElse(0);
    if (index < 0) {
      throw new NdttException(
          "the log has no sequence %s; it has %s"
              .formatted(Words.quote(name.orElseThrow()), Words.list(names)));
    }
    return sequences.get(index);
  }
}
