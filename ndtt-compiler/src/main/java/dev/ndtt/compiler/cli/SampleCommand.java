package dev.ndtt.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Sampler;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.Clock;
import dev.ndtt.model.Scoring;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** {@code ndtt sample}: sequences drawn from a model, whole or after a history. */
final class SampleCommand implements Command {
  private static final Flag SEQUENCES =
      new Flag("sequences", "N", "how many to draw; with --data, for each of its sequences");
  private static final Flag EVENTS = new Flag("events", "N", "end each after so many drawn events");
  private static final Flag UNTIL = new Flag("until", "T", "end each at a time or a date");
  private static final Flag FROM =
      new Flag("from", "T|first", "start drawing at this time, and cut any history there");

  /** A number that is too small for a Unix time. */
  private static final String SHORT_NUMBER = "\\d{1,8}(\\.\\d*)?";

  @Override
  public Usage usage() {
    return new Usage(
        "sample",
        "Draws sequences from a model, whole or after a history, as JSON Lines.",
        "MODEL [--weights FILE] [--data HISTORY] --sequences N (--events N | --until T)",
        "football.ndtt --weights football.safetensors --sequences 10 --until 2700",
        List.of(
            Flag.Group.of("Sampling", Inputs.WEIGHTS, SEQUENCES, EVENTS, UNTIL),
            DataOptions.GROUP,
            ProgramOptions.GROUP,
            InferenceOptions.group(FROM),
            InferenceOptions.IDLE));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String operand = arguments.operands("MODEL").get(0);
    arguments.require(SEQUENCES);
    arguments.forbidBoth(EVENTS, UNTIL);
    if (!arguments.has(EVENTS) && !arguments.has(UNTIL)) {
      throw new UsageException(EVENTS.synopsis() + " or " + UNTIL.synopsis() + " is missing");
    }
    int sequences = arguments.integer(SEQUENCES, 1).orElseThrow();
    Optional<Integer> events = arguments.integer(EVENTS, 1);
    var inputs = new Inputs(operand, Inputs.Fallback.PACKED_OR_INITIAL, arguments, console);
    InferenceOptions.noteIdleFlags(arguments, console);
    boolean continues = arguments.has(DataOptions.DATA);
    EventLog log = continues ? inputs.log() : EventLog.of(List.of(), inputs.format());
    Scoring scoring = inputs.scoring(log);
    Optional<Double> until = DataOptions.time(arguments, UNTIL, log);
    boolean calendar = Internals.options(log.format()).clock().kind() != Clock.Kind.NUMBERS;
    if (calendar && !continues && !arguments.has(FROM)) {
      requireStart(arguments, console);
    }
    Sampler endless = Sampler.of(inputs.model(), scoring);
    Sampler sampler =
        until.map(endless::until).orElseGet(() -> endless.withEvents(events.orElseThrow()));
    write(
        continues ? sampler.sample(log, sequences) : sampler.sample(sequences),
        until.isPresent(),
        console);
  }

  /** The time 0 of dates and Unix times is in 1970. That suits a length of time, but no date. */
  private static void requireStart(Arguments arguments, Console console) {
    String advice = "give a start with --from DATE, or a history with --data";
    if (arguments.text(UNTIL).filter(end -> !end.matches(SHORT_NUMBER)).isPresent()) {
      throw new UsageException("the model counts in dates, so " + advice);
    }
    console.warn("warning: the model counts in dates, and the samples start in 1970; " + advice);
  }

  private static void write(EventLog samples, boolean withEnds, Console console)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(console.out(), UTF_8));
    for (Sequence sample : samples.sequences()) {
      EventLog.of(List.of(sample), samples.format()).write(out);
      // A log leaves out an eos row that its last row implies, as is usual in discrete time.
      double last = sample.size() == 0 ? sample.start() : sample.time(sample.size() - 1);
      if (withEnds && sample.end() == last) {
        String end = samples.formatTime(last);
        new Results()
            .put("sequence", sample.name())
            .put("time", samples.isDated() ? end : new BigDecimal(end))
            .put("event", "eos")
            .printJson(console.out());
      }
    }
  }
}
