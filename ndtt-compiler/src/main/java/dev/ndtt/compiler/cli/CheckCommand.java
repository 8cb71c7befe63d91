package dev.ndtt.compiler.cli;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.internal.score.Census;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** {@code ndtt check}: what the compiler understood of a program, and the runtime of a log. */
final class CheckCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "check",
        "Checks a program, and a log against it, and prints what it understood.",
        "MODEL [--data FILE]",
        "football.ndtt --facts teams.ndtt --data train.csv",
        List.of(
            Flag.Group.of(
                "Checking", Inputs.WEIGHTS, ScoringOptions.TIES, ScoringOptions.FROM, Results.JSON),
            DataOptions.GROUP,
            ProgramOptions.GROUP));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String operand = arguments.operands("MODEL").get(0);
    // A program alone is not asked for its input facts.
    if (List.of(DataOptions.DATA, ProgramOptions.FACTS, Inputs.WEIGHTS).stream()
        .noneMatch(arguments::has)) {
      summary(new ProgramOptions(arguments).load(operand, Map.of(), console))
          .print(arguments, console.out());
      return;
    }
    var inputs = new Inputs(operand, Inputs.Fallback.PACKED_OR_INITIAL, arguments, console);
    Results results = summary(inputs.program());
    if (arguments.has(DataOptions.DATA)) {
      EventLog log = inputs.log();
      List<Sequence> sequences = log.sequences();
      Census census =
          Census.of(
              Internals.engine(inputs.model()), Internals.reading(inputs.scoring(log)), sequences);
      results
          .put("sequences", sequences.size())
          .put("rows", sequences.stream().mapToLong(Sequence::size).sum())
          .put("events", census.events())
          .put("mean_possible_events", census.meanPossible())
          .put("most_possible_events", census.mostPossible());
    }
    results.print(arguments, console.out());
  }

  private static Results summary(CompiledProgram program) throws IOException {
    try (InputStream in = program.open(CompiledProgram.SCHEMA)) {
      return ProgramSummary.of(SchemaCodec.read(in));
    }
  }
}
