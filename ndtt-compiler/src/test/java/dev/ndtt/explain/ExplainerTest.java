package dev.ndtt.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.explain.Explanation.Cell;
import dev.ndtt.explain.Explanation.Failure;
import dev.ndtt.explain.Explanation.Intensity;
import dev.ndtt.explain.Explanation.Proof;
import dev.ndtt.explain.Explanation.Share;
import dev.ndtt.explain.Explanation.Update;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplainerTest {
  private static final Model BALL =
      model(
          """
          :- event(pass, 2) : 0. :- embed(player, 2). :- input(squad/1).
          pass(P, Q) :- has_ball(P), player(Q), P != Q, !hurt(Q, _).
          pass(P, Q) :- has_ball(P), squad(Q), player(R), Q = bo.
          player(P) <- init, squad(P).
          player(P) <- pass(P, Q).
          has_ball(ann) <- init.
          !has_ball(P) <- pass(P, Q).
          has_ball(Q) <- pass(P, Q).
          hurt(P, Part) <- injury(P, Part).
          pass(P, Q) <- drill(P, Q).
          """,
          atoms("squad(ann)", "squad(bo)", "squad(cy)"));

  private static final Sequence MATCH =
      Sequence.builder("match")
          .add(1, "pass(ann,bo)")
          .add(2, "pass(bo,ann)")
          .add(3, "injury(cy,knee)")
          .add(4, "drill(ann,bo)")
          .build();

  @Test
  void aFactHasAProofForEachRule() {
    Explanation pass = explain(BALL, MATCH, 0, "pass(ann,bo)");
    assertTrue(pass.holds());
    assertEquals(2, pass.proofs().size());
    Proof first = pass.proofs().get(0);
    assertEquals(2, first.rule().line());
    assertEquals(atoms("has_ball(ann)", "player(bo)"), first.conditions());
    assertEquals(List.of("ann != bo", "!hurt(bo,_)"), first.checks());
    assertEquals(List.of(1L, 3L), pass.proofs().stream().map(Proof::instantiations).toList());
    assertTrue(explain(BALL, MATCH, 0, "squad(bo)").input());
  }

  @Test
  void aCellNamesTheUpdatesSinceItWasLastAbsent() {
    Cell player = explain(BALL, MATCH, 9, "player(bo)").cell().orElseThrow();
    assertUpdate("init", 0, 4, OptionalInt.empty(), player.launch());
    assertUpdate("pass(bo,ann)", 2, 5, OptionalInt.of(1), player.latest());
    assertEquals(2, player.updates());

    Explanation ball = explain(BALL, MATCH, 9, "has_ball(ann)");
    assertUpdate("pass(bo,ann)", 2, 8, OptionalInt.of(1), ball.cell().orElseThrow().launch());
    assertEquals(Optional.empty(), ball.docked());
  }

  @Test
  void rowsOfTheVeryTimeHaveNotHappened() {
    assertTrue(explain(BALL, MATCH, 1, "has_ball(ann)").holds());
    Explanation gone = explain(BALL, MATCH, Math.nextUp(1.0), "has_ball(ann)");
    assertFalse(gone.holds());
    assertUpdate("pass(ann,bo)", 1, 7, OptionalInt.of(0), gone.docked().orElseThrow());
    assertEquals(
        List.of("no init has launched it since", "no pass(P,ann) has launched it since"),
        causes(gone));
  }

  @Test
  void eachRuleSaysWhichConditionFails() {
    Explanation hurt = explain(BALL, MATCH, 3.5, "pass(ann,cy)");
    assertEquals(
        List.of(
            "!hurt(cy,_) fails, because hurt(cy,knee) is a fact",
            "cy = bo is false",
            "no drill(ann,cy) has launched it"),
        causes(hurt));
    assertEquals(atoms("hurt(cy,knee)"), hurt.grounds());
    assertEquals(atoms("has_ball(cy)"), explain(BALL, MATCH, 0, "pass(cy,bo)").grounds());
  }

  @Test
  void slipsAreNamed() {
    List<String> hints = explain(BALL, MATCH, 0, "squad(anne)").hints();
    assertEquals("it is not among the input facts", hints.get(0));
    assertTrue(hints.get(1).endsWith("did you mean ann?"), hints.get(1));
    assertRefused("did you mean pass/2?", () -> explain(BALL, MATCH, 0, "pas(ann,bo)"));
    assertRefused("starts at time 0", () -> explain(BALL, MATCH, -1, "squad(bo)"));
  }

  @Test
  void theSharesAddUpToTheScore() {
    Intensity intensity = explain(BALL, MATCH, 4.5, "pass(ann,bo)").intensity().orElseThrow();
    assertEquals(
        List.of(Optional.empty(), Optional.of("1"), Optional.of("2")),
        intensity.shares().stream().map(s -> s.rule().map(Explanation.Rule::number)).toList());
    assertAddsUp(intensity);
  }

  @Test
  void soDoThoseOfAnEventOnACycle() {
    Model model = model(":- event(e, 3) : 0. e(a). e(b) :- e(a). e(a) :- e(b).", List.of());
    Intensity intensity = explain(model, empty(), 1, "e(a)").intensity().orElseThrow();
    assertEquals(2, intensity.shares().size());
    assertAddsUp(intensity);
  }

  @Test
  void aRecursiveProofIsAShortestOne() {
    Random random = new Random(1);
    List<Atom> edges = new ArrayList<>();
    for (int node = 0; node < 300; node++) {
      edges.add(Atom.of("edge", "n" + node, "n" + (node + 1)));
      edges.add(Atom.of("edge", "n" + node, "n" + random.nextInt(node + 1)));
    }
    edges.add(Atom.of("edge", "n10", "n250"));
    Model model =
        model(
            ":- input(edge/2). path(X, Z) :- path(X, Y), edge(Y, Z). path(X, Y) :- edge(X, Y).",
            edges);
    Explainer explainer = Explainer.at(model, empty(), 0);
    Atom fact = Atom.parse("path(n0,n300)");
    int length = 0;
    for (; fact.functor().equals("path") && length < 1000; length++) {
      fact = explainer.explain(fact).proofs().get(0).conditions().get(0);
    }
    assertEquals(10 + 1 + 50, length);
  }

  @Test
  void newEntitiesAreFollowed() {
    Model model =
        model(
            """
            :- event(order, 1).
            order(*).
            kind(b). kind(a).
            pup(*, K) <- litter, kind(K).
            pup(*, x) <- order(X).
            """,
            List.of());
    Sequence history = Sequence.builder("s").add(1, "order(eve)").add(1, "litter").build();
    assertEquals(Atom.of("order", "*"), explain(model, history, 2, "order(zed)").atom());
    assertFalse(explain(model, history, 2, "order(eve)").holds());
    assertEquals(List.of(), explain(model, history, 2, "pup(eve,x)").failures());

    Explainer tied = Explainer.at(model, history, 2, Scoring.DEFAULT.withTiesTogether(true));
    Cell second = tied.explain(Atom.of("pup", "*2", "b")).cell().orElseThrow();
    assertUpdate("litter", 1, 4, OptionalInt.of(1), second.launch());
    Cell third = tied.explain(Atom.of("pup", "*3", "x")).cell().orElseThrow();
    assertUpdate("order(eve)", 1, 5, OptionalInt.of(0), third.launch());
  }

  @Test
  void aMemberOfAGroupLaunches() {
    Model model =
        model(
            """
            :- eventgroup(places, 1). place(inn).
            places <<- eat.
            eat_at(Y) <-- places, place(Y).
            visited(Y) <- eat_at(Y).
            """,
            List.of());
    Mark mark = Mark.of(Atom.of("places"), Atom.parse("eat_at(inn)"));
    Sequence history = Sequence.builder("s").add(1, Atom.of("eat"), List.of(mark), false).build();
    Cell visited = explain(model, history, 2, "visited(inn)").cell().orElseThrow();
    assertUpdate("eat_at(inn)", 1, 4, OptionalInt.of(0), visited.launch());
    assertEquals(
        List.of("it occurs only as a mark of places"),
        causes(explain(model, history, 2, "eat_at(inn)")));
    assertTrue(causes(explain(model, history, 2, "places")).get(0).startsWith("it is a group"));
  }

  @Test
  void discreteTimeTicksOnPastTheEnd() {
    Model model = model(":- time(discrete). :- event(none, 1). none. none <- tick.", List.of());
    Explanation none = explain(model, Sequence.builder("s").add(2, "none").build(), 6, "none");
    Cell cell = none.cell().orElseThrow();
    assertEquals(5, cell.updates());
    assertUpdate("tick", 5, 1, OptionalInt.empty(), cell.latest());
    Intensity intensity = none.intensity().orElseThrow();
    assertEquals(Math.exp(score(intensity)), intensity.value(), 1e-5);
    assertRefused("past the end", () -> explain(model, empty(), 1e12, "none"));
  }

  private static void assertAddsUp(Intensity intensity) {
    double score = score(intensity);
    assertEquals(Math.log1p(Math.exp(score)), intensity.value(), 1e-5);
    for (Share share : intensity.shares()) {
      assertTrue(share.term() != 0);
      assertEquals(Math.log1p(Math.exp(score - share.term())), share.intensityWithout(), 1e-5);
    }
  }

  private static double score(Intensity intensity) {
    return intensity.shares().stream().mapToDouble(Share::term).sum();
  }

  private static void assertUpdate(
      String trigger, double time, int line, OptionalInt row, Update update) {
    assertEquals(
        List.of(trigger, time, line, row),
        List.of(update.trigger().toString(), update.time(), update.rule().line(), update.row()));
  }

  private static void assertRefused(String words, Runnable question) {
    String message = assertThrows(NdttException.class, question::run).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static List<String> causes(Explanation explanation) {
    return explanation.failures().stream().map(Failure::cause).toList();
  }

  private static Explanation explain(Model model, Sequence history, double time, String atom) {
    return Explainer.at(model, history, time).explain(Atom.parse(atom));
  }

  private static Sequence empty() {
    return Sequence.builder("empty").build();
  }

  private static List<Atom> atoms(String... texts) {
    return Stream.of(texts).map(Atom::parse).toList();
  }

  private static Model model(String program, List<Atom> facts) {
    return Model.builder(Compiler.load(program))
        .facts(Facts.of(facts))
        .warnings(line -> {})
        .build();
  }
}
