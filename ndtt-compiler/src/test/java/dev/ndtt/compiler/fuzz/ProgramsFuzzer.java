package dev.ndtt.compiler.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.Diagnostic;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.rewrite.Analysis;
import dev.ndtt.compiler.rewrite.FrontEnd;

/** Any text gives a schema or errors, never both, and each message can be shown. */
public final class ProgramsFuzzer {
  private ProgramsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String name = bytes.length % 4 == 0 ? "program.db" : "program.ndtt";
    Analysis analysis =
        FrontEnd.analyze(new SourceFile(name, new String(bytes, UTF_8)), Overrides.NONE);
    Findings.checkSame(
        analysis.schema() == null, analysis.diagnostics().stream().anyMatch(Diagnostic::isError));
    for (Diagnostic diagnostic : analysis.diagnostics()) {
      Findings.checkSame(true, diagnostic.render().startsWith(name));
    }
  }
}
