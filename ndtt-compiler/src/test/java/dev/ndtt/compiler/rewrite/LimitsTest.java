package dev.ndtt.compiler.rewrite;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.diagnostic.Diagnostic;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void aLargeProgramIsWithinTheLimits() {
    String text =
        ":- embed(p0, 2).\n"
            + repeat(50_000, i -> "p0(c" + i + ").\n")
            + repeat(1_000, i -> "p" + (i + 1) + "(X) :- p" + i + "(X), !p0(c" + i + ").\n");
    Analysis analysis = Programs.analyze(text);
    assertEquals(List.of(), analysis.diagnostics());
    assertEquals(51_000, analysis.schema().rules().size());
    assertEquals(50_000, analysis.schema().constants().size());
  }

  @Test
  void eachLimitIsReachedAndThenRefused() {
    assertLimit(64, n -> "f(".repeat(n) + "a" + ")".repeat(n) + ".", "nest more than 64");
    assertLimit(32, n -> "p(a" + ", a".repeat(n - 1) + ").", "the limit is 32");
    assertLimit(100, n -> "q. p :- q" + ", q".repeat(n - 1) + ".", "the limit is 100");
    assertLimit(4096, n -> ":- embed(p, " + n + "). p.", "from 0 to 4096");
    assertLimit(20_000, n -> "q. " + "p :- q.".repeat(n), "the limit is 20000");
    assertLimit(
        2, n -> ":- embed(p, 4096). p. p <- e" + ", p".repeat(n) + " :: w.", "parameter w has");
  }

  @Test
  void bracketsWithoutEndDoNotOverflowTheStack() {
    assertRefused("f(".repeat(100_000), "nest more than");
  }

  @Test
  void highwaysThatMultiplyAreRefused() {
    assertRefused(
        "p0. " + repeat(40, i -> ("p" + (i + 1) + " := p" + i + ".\n").repeat(2)),
        "more than 20000 rules");
    assertRefused(
        "p0. " + repeat(4, i -> "p" + (i + 1) + " := p" + i + ", p0".repeat(30) + ".\n"),
        "more than 100 conditions");
  }

  @Test
  void aLongCycleIsDrawnInPart() {
    assertRefused(
        "p0 :- !p5000. " + repeat(5_000, i -> "p" + (i + 1) + " :- p" + i + ".\n"),
        "4989 more rules");
  }

  @Test
  void aFloodOfErrorsIsCounted() {
    List<Diagnostic> errors =
        Programs.analyze(repeat(20_000, i -> "p(c" + i + ")\n")).diagnostics();
    assertEquals(101, errors.size());
    assertEquals("too many errors: 19900 more from here on", errors.get(100).message());
  }

  @Test
  void aLongLineIsShownAroundTheMistake() {
    String text = "p(a). ".repeat(1_000) + "p(X). " + "p(a). ".repeat(1_000);
    List<String> lines = Programs.render(Programs.analyze(text)).lines().toList();
    assertTrue(lines.get(0).startsWith("test.ndtt:1:6003: error"), lines.get(0));
    assertTrue(lines.get(1).length() < 250);
    assertEquals(lines.get(1).indexOf('X'), lines.get(2).indexOf('^'));
  }

  @Test
  void caretsStandUnderTheMistakeAfterTabsAndWideLetters() {
    List<String> lines =
        Programs.render(Programs.analyze("\tp('\u6771\u4eac', 'e\u0301', Who).")).lines().toList();
    assertEquals("      | " + " ".repeat(16) + "^^^", lines.get(2));
  }

  private static void assertLimit(int limit, IntFunction<String> program, String words) {
    assertEquals("", Programs.render(Programs.analyze(program.apply(limit))));
    assertRefused(program.apply(limit + 1), words);
  }

  private static void assertRefused(String text, String words) {
    Analysis analysis = Programs.analyze(text);
    assertNull(analysis.schema());
    assertEquals(1, analysis.diagnostics().size(), () -> Programs.render(analysis));
    assertTrue(Programs.render(analysis).contains(words), () -> Programs.render(analysis));
  }

  private static String repeat(int times, IntFunction<String> clause) {
    return IntStream.range(0, times).mapToObj(clause).collect(joining());
  }
}
