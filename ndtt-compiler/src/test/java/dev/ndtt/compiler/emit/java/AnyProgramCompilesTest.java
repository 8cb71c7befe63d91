package dev.ndtt.compiler.emit.java;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.grounding.CheckedDatabase;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnyProgramCompilesTest {
  /** Java's words, and every name that the generated code has for itself. */
  private static final List<String> WORDS =
      List.of(
          ("class int new null true this var yield record sealed goto has_ball hasBall hasball"
                  + " has__ball has_ball2 string object override table plain index joins rules"
                  + " tables relation row change arguments out bound value i java dev com state"
                  + " event atom model list facts input builder path double hash_code to_string"
                  + " get_class wait notify clone finalize equals time fork top observe load"
                  + " start of functor test generated generated_program con nul queries inputs"
                  + " untyped matching build atoms typed_atom atom_pattern object2 event_event")
              .split(" "));

  @Test
  void namesThatMeanSomethingInJava() {
    StringBuilder text = new StringBuilder();
    for (String word : WORDS) {
      String variable = Character.toUpperCase(word.charAt(0)) + word.substring(1);
      text.append(
          """
          :- event(%1$s, 1). :- input(%1$s_/1).
          %1$s(%2$s, %1$s) :- %1$s(%2$s, _%2$s), %1$s_(_%2$s), !%1$s_(%2$s), %1$s(_, _).
          %1$s(%2$s, '%2$s') <- %1$s(%2$s), %1$s(%2$s, __).
          %1$s :- %1$s_(_1).
          """
              .formatted(word, variable));
    }
    StrictJavac.assertSound(sources(text.toString(), "Test"));
  }

  @Test
  void programsNamedLikeWhatTheirCodeUses() {
    Map<String, String> sources = new TreeMap<>();
    for (String name :
        List.of("State", "Event", "Model", "String", "List", "Rules", "Override", "Atom", "Go")) {
      sources.putAll(sources(":- event(go, 1). :- input(p/1). go(X) :- p(X).", name));
    }
    StrictJavac.assertSound(sources);
  }

  @Test
  void textThatMeansSomethingInJava() {
    String text =
        """
        % */ \\u000a $L
        :- event(e, 1).
        e(X) :- p(X, "*/ \\\\u002a/ $L $T {@code } <b> & \\" '", '\u00e9\u4e16\ud83d\ude00', "", -1).
        e(X) :- p(X, "\\\\", "@deprecated", "}", cell(1,2)), X != "$", X != "\t".
        p(a, "*/", '', "/*", 7) <- e("\\\\uZZZZ").
        """;
    StrictJavac.assertSound(sources(text + "e(X) :- e(X), X = '" + "x".repeat(900) + "'.", "Test"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a.", "a :- b != c.", "a :- !b. b <- c.", "!a(_, X, X) <- b."})
  void programsWithNextToNothing(String text) {
    StrictJavac.assertSound(sources(text, "Test"));
  }

  @Test
  void wideAtomsInLongBodies() {
    String body = each(20, i -> "w(" + each(32, j -> "V" + (31 * i + j), ", ") + ")", ", ");
    String text =
        """
        :- embed(w, 1). :- event(chain, 1).
        w(%s) <- go(a, b).
        chain(V0, V620) :- %s, V0 != V620, !w(V0, %s, V620).
        """
            .formatted(each(32, j -> "a", ", "), body, each(30, j -> "b", ", "));
    StrictJavac.assertSound(sources(text, "Test"));

    CheckedDatabase database = new CheckedDatabase(text);
    for (String last : List.of("a", "b")) {
      String[] atom = Collections.nCopies(32, "a").toArray(String[]::new);
      atom[31] = last;
      database.set(database.relation("w"), database.atom(atom), true);
      database.settleAndCheck(List.of(database.atom("a", "b")));
    }
    assertEquals(Set.of(database.atom("a", "b")), database.facts(database.relation("chain")));
  }

  @Test
  void aThousandRules() {
    String text =
        each(450, i -> "r%d(X) :- r%d(X), hub(X).".formatted(i + 1, i), "\n")
            + each(550, i -> "hub(c%d) <- go(X), r0(X).".formatted(i), "\n")
            + "r0(c7).";
    StrictJavac.assertSound(sources(text, "Test"));

    CheckedDatabase database = new CheckedDatabase(text);
    database.set(database.relation("hub"), database.atom("c7"), true);
    database.settleAndCheck(List.of(database.atom("c7")));
    assertEquals(Set.of(database.atom("c7")), database.facts(database.relation("r450")));
  }

  @Test
  void moreRelationsThanAFacadeCanName() {
    String text = each(Vocabulary.MOST_RELATIONS + 1, i -> "r%d.".formatted(i), "\n");
    StrictJavac.assertSound(sources(":- event(r0). " + text, "Test"));
  }

  @Test
  void manyWideEvents() {
    String atom = "e%1$d(" + each(32, j -> "a", ", ") + ").";
    StrictJavac.assertSound(
        sources(each(40, (":- event(e%1$d). " + atom)::formatted, "\n"), "Test"));
  }

  @Test
  void writtenFactsStayOutOfTheCode() {
    String text =
        "end(Y) :- edge(_, Y).\n" + each(50_000, i -> "edge(n%d, m%d).".formatted(i, i % 9), "\n");
    assertTrue(sources(text, "Test").values().stream().mapToInt(String::length).sum() < 20_000);
  }

  private static Map<String, String> sources(String text, String className) {
    ProgramName name = new ProgramName("com.example", className);
    return Compiler.compile(new SourceFile("test.ndtt", text), Overrides.NONE, name).sources();
  }

  private static String each(int count, IntFunction<String> item, String separator) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }
}
