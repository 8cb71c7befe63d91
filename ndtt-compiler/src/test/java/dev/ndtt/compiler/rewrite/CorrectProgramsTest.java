package dev.ndtt.compiler.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectProgramsTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?ms)^ *```prolog\\s*$(.*?)^ *```");

  static Stream<Path> files() {
    return Stream.concat(
        Programs.list(Programs.RESOURCES.resolve("workloads")).stream(),
        ConformanceTensorsTest.cases().stream().map(folder -> folder.resolve("program.ndtt")));
  }

  static List<Named<String>> examples() {
    List<Named<String>> examples = new ArrayList<>();
    for (Path folder : List.of(Path.of(".."), Path.of("..", "docs"))) {
      for (Path page : Programs.list(folder)) {
        if (Files.isRegularFile(page) && page.toString().endsWith(".md")) {
          Matcher block = EXAMPLE.matcher(Programs.read(page));
          for (int n = 1; block.find(); n++) {
            examples.add(Named.of(page.getFileName() + ", example " + n, block.group(1)));
          }
        }
      }
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("files")
  void aCorrectProgramDrawsNoWarning(Path file) {
    assertEquals("", Programs.render(Programs.analyze(Programs.read(file))));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleInTheDocsCompiles(String example) {
    Analysis analysis = Programs.analyze(example);
    assertNotNull(analysis.schema(), () -> Programs.render(analysis));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "% nothing but a comment",
        "event(party). fun(X) :- event(X).",
        "embed(a, 3). big(X) :- embed(X, 3).",
        ":- event(event). event(party).",
        "time(noon). input(keys). not(a).",
        "p(a) := p(b). p(b).",
        ":- eventgroup(g, 1). g(b) <<- init. g(a) <<- g(b).",
        ":- eventgroup(g, 1). g <<- init. g <<- more. more <-- g. none <-- g.",
        "p <- init. q :- !p. p <- e, !q.",
        ":- embed(p, 2). :- embed(q, 3). p :: w(a). q :: w(b).",
        ":- embed(p, 2). :- embed(q, 3). i(a). p :- i(X) :: w(X, X). q :: w(a, b).",
        ":- embed(p, 2). :- embed(p, 2). p.",
        "p('two\nlines'). 'q'(a).",
        "p\u00a0(a)\n.\fq(\n% comment\nb)."
      })
  void anOddButLegalProgramDrawsNoMessage(String text) {
    assertEquals("", Programs.render(Programs.analyze(text)));
  }
}
