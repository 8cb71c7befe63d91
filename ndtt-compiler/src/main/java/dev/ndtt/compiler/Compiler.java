package dev.ndtt.compiler;

import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.compiler.plan.Planner;
import dev.ndtt.compiler.rewrite.Analysis;
import dev.ndtt.compiler.rewrite.FrontEnd;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.spi.CompiledProgram;

/** Compiles programs. It has no state, so any number of threads may call it. */
public final class Compiler {
  private Compiler() {}

  /** Checks and plans a program. Its mistakes are not thrown, but listed in the result. */
  public static Compilation compile(SourceFile source, Overrides overrides, ProgramName name) {
    Analysis analysis = FrontEnd.analyze(source, overrides);
    Schema schema = analysis.schema();
    return new Compilation(
        source, name, analysis.diagnostics(), schema == null ? null : Planner.plan(schema));
  }

  /** Checks and plans a program that is named after its file, in the unnamed package. */
  public static Compilation compile(SourceFile source, Overrides overrides) {
    return compile(source, overrides, ProgramName.forFile("", source.name()));
  }

  /**
   * Compiles a program's text in memory and loads it, ignoring any warnings.
   *
   * @throws dev.ndtt.NdttException if it has errors
   */
  public static CompiledProgram load(String text) {
    return compile(new SourceFile("program.ndtt", text), Overrides.NONE).load();
  }
}
