package dev.ndtt.compiler.rewrite;

import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.check.BuiltIns;
import dev.ndtt.compiler.check.Checks;
import dev.ndtt.compiler.check.Declarations;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.check.ShapeCheck;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.parse.ProgramParser;
import dev.ndtt.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;

/** The passes from a program's text to its schema, in order. */
public final class FrontEnd {
  private FrontEnd() {}

  /** Parses, checks and lowers a program, and finds all its mistakes in one run. */
  public static Analysis analyze(SourceFile source, Overrides overrides) {
    Diagnostics diagnostics = new Diagnostics(source);
    Program program = BuiltIns.resolve(ProgramParser.parse(source, diagnostics));
    Declarations declarations = new Declarations(program, overrides, diagnostics);
    Checks.run(program, declarations, diagnostics);
    List<Rule> rules = new ArrayList<>(program.rules());
    if (!diagnostics.hasErrors()) {
      rules.addAll(Highways.unfold(program.rules(), declarations, diagnostics));
    }
    ShapeCheck.run(rules, declarations, diagnostics);
    Schema schema =
        diagnostics.hasErrors()
            ? null
            : new Lowering(declarations).schema(source.fileName(), program, rules);
    return new Analysis(schema, diagnostics.toList());
  }
}
