package dev.ndtt.compiler.cli;

import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** {@code ndtt check}: what the compiler understood of a program. */
final class CheckCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "check",
        "Checks a program, and a log against it, and prints what it understood.",
        "MODEL",
        "football.ndtt --facts teams.ndtt --data matches.csv",
        List.of(ProgramOptions.GROUP, Flag.Group.of("Output", Results.JSON)));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String model = arguments.operands("MODEL").get(0);
    CompiledProgram program = new ProgramOptions(arguments).load(model, Map.of(), console);
    try (InputStream in = program.open(CompiledProgram.SCHEMA)) {
      ProgramSummary.of(SchemaCodec.read(in)).print(arguments, console.out());
    }
  }
}
