package dev.ndtt.compiler.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.diagnostic.Diagnostic;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DamagedProgramsTest {
  private static final List<String> PIECES =
      List.of(
          "",
          ":-",
          ":=",
          "<-",
          "<<-",
          "<--",
          "::",
          ":",
          "!",
          "!=",
          "=",
          "(",
          ")",
          ",",
          ".",
          "/",
          "*",
          "_",
          "X",
          "0",
          "-1",
          "'",
          "\"",
          "\\",
          "%",
          "\n",
          " ",
          "none",
          "init",
          "not_eq",
          "\u0000",
          "\ud83d\ude00",
          "/*",
          "'a\nb'",
          "event",
          "f(X)");

  /** One piece of text put in the place of a few characters. */
  record Edit(int place, int length, String piece) {
    String applyTo(String text) {
      int from = place % text.length();
      return text.substring(0, from)
          + piece
          + text.substring(Math.min(text.length(), from + length));
    }
  }

  @Provide
  Arbitrary<String> damaged() {
    Arbitrary<Edit> edit =
        Combinators.combine(
                Arbitraries.integers().between(0, 99_999),
                Arbitraries.integers().between(0, 4),
                Arbitraries.of(PIECES))
            .as(Edit::new);
    List<String> programs = CorrectProgramsTest.files().map(Programs::read).toList();
    return Combinators.combine(Arbitraries.of(programs), edit.list().ofMinSize(1).ofMaxSize(4))
        .as(
            (program, edits) -> {
              String text = program;
              for (Edit each : edits) {
                text = each.applyTo(text);
              }
              return text;
            });
  }

  @Property(tries = 2000, seed = "3")
  void anyTextGetsASchemaOrAnErrorWithAHint(@ForAll("damaged") String text) {
    Analysis analysis = Programs.analyze(text);
    assertEquals(
        analysis.diagnostics().stream().anyMatch(Diagnostic::isError), analysis.schema() == null);
    for (Diagnostic diagnostic : analysis.diagnostics()) {
      assertTrue(diagnostic.render().contains("= hint: "), diagnostic::render);
    }
  }
}
