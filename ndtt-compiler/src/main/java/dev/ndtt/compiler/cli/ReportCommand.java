package dev.ndtt.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.cli.report.Report;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code ndtt report}: one HTML page on how far a model can be trusted. */
final class ReportCommand implements Command {
  private static final Flag OUT = new Flag("out", "FILE", "the HTML page to write");
  private static final Flag SEQUENCE =
      new Flag(
          "sequence",
          "NAME",
          "a sequence whose intensities to draw; may be repeated (default: the first few)");

  @Override
  public Usage usage() {
    return new Usage(
        "report",
        "Writes one HTML page of scores and charts that show how far a model can be trusted.",
        "MODEL --weights FILE --data FILE --out FILE",
        "football.ndtt --weights football.safetensors --data test.csv --out report.html",
        List.of(
            Flag.Group.of("The report", Inputs.WEIGHTS, OUT, SEQUENCE),
            DataOptions.GROUP,
            ProgramOptions.GROUP,
            Flag.Group.of(
                "The likelihood",
                ScoringOptions.TIES,
                ScoringOptions.FROM,
                ScoringOptions.SEED,
                ScoringOptions.THREADS)));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String operand = arguments.operands("MODEL").get(0);
    arguments.require(DataOptions.DATA, OUT);
    Path out = arguments.output(OUT).orElseThrow();
    List<String> names = arguments.texts(SEQUENCE).stream().distinct().toList();
    if (names.size() > Report.MOST_SEQUENCES) {
      throw new UsageException(
          "a report draws at most " + Words.count(Report.MOST_SEQUENCES, "sequence"));
    }
    var inputs = new Inputs(operand, Inputs.Fallback.PACKED, arguments, console);
    EventLog log = inputs.log();
    List<Sequence> chosen = names.stream().map(name -> find(log, name)).toList();
    String page;
    try (var progress = new ProgressDisplay(console)) {
      page =
          new Report(inputs.model(), log, inputs.scoring(log))
              .html(
                  String.valueOf(arguments.requiredPath(DataOptions.DATA).getFileName()),
                  chosen,
                  (done, total) -> progress.show("predicting", done, total));
    }
    AtomicFile.write(out, page.getBytes(UTF_8));
    console.out().println(out);
  }

  private static Sequence find(EventLog log, String name) {
    List<String> names = log.sequences().stream().map(Sequence::name).toList();
    if (!names.contains(name)) {
      throw new UsageException(
          "the log has no sequence " + Words.quote(name) + Suggestion.among(names, name));
    }
    return log.sequences().get(names.indexOf(name));
  }
}
