package dev.ndtt.compiler.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.plan.Join.Entry;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final String VIEWERS =
      """
      :- embed(user, 2). :- embed(show, 3). :- embed(world, 1). :- event(watch, 4).
      :- input(likes/2). :- input(day/1).
      user(U) <- join(U).
      show(P) <- release(P).
      world <- init.
      """;

  @Test
  void relationsFollowWhatTheyDependOn() {
    Plan plan =
        plan("top(X) :- even(X), !low(X). even(X) :- odd(X). odd(X) :- even(X). odd(a). low(b).");
    assertEquals(relation(plan, "even").stratum(), relation(plan, "odd").stratum());
    assertEquals(1, Math.abs(index(plan, "even") - index(plan, "odd")));
    assertEquals(3, index(plan, "top"));
  }

  @Test
  void changeSpreadsThroughConditionsAndNegationsOnly() {
    Plan plan = plan("s(a). c(X) <- go(X), s(X). n(X) :- s(X), !c(X). t(X) :- s(X). !d <- go(a).");
    assertEquals(List.of("c", "d", "n"), with(plan, Trait.CHANGING));
  }

  @Test
  void onlyEmbeddingsThatAreReadMakeACycle() {
    Plan plan =
        plan(
            """
            :- embed(a, 1). :- embed(b, 1). :- embed(c, 1). :- embed(d, 1). :- embed(e, 1).
            a :- b. b :- a. c :- c. d :- d : 0. e :- f. f :- e. a. c. d. e.
            """);
    assertEquals(List.of("a", "b", "c"), with(plan, Trait.CYCLIC));
  }

  @Test
  void negationsWithTheSameWildcardsShareAProjection() {
    Plan plan = plan("p(a, b). q(X) :- p(X, Y), !p(Y, _). r :- !p(a, _). s :- !p(_, _).");
    assertEquals(List.of("p#some", "p#some"), with(plan, Trait.HIDDEN));
    assertEquals(
        "!p(Y, _)",
        new Notation(plan.schema().relations(), List.of("X", "Y"))
            .condition(plan.schema().rules().get(1).body().get(1)));
  }

  @Test
  void productSharesItsTensorsBetweenItsSides() {
    Plan plan = plan(VIEWERS + "watch(P, U) :- : b(P), user(U), world, show(P) : m(P).");
    List<Relation.Factor> factors = relation(plan, "watch").factors();
    assertEquals(List.of(1), factors.get(0).columns());
    assertEquals(List.of(0), factors.get(1).columns());

    Rule left = plan.schema().rules().get(4);
    Rule right = plan.schema().rules().get(5);
    assertEquals("watch#left(U) :- user(U), world.", left.text());
    assertEquals(List.of(5, 5), List.of(left.rows(), right.rows()));
    assertNull(left.bias());
    assertEquals(List.of(new Term.Variable(0)), right.bias().tensor().arguments());
    assertEquals(0, right.reads().get(0).condition());
    assertEquals(List.of(new Term.Variable(0)), right.reads().get(0).matrix().tensor().arguments());
    assertEquals(List.of(Entry.PROVE), entries(plan, 3));
    assertTrue(relation(plan, "watch").is(Trait.CHANGING));
  }

  @Test
  void namesKeepTheirVariablesOnOneSide() {
    Plan plan = plan(VIEWERS + "watch(U, P, D) :- user(U) : m(D), show(P), day(D).");
    assertEquals(
        List.of(List.of(0, 2), List.of(1)),
        relation(plan, "watch").factors().stream().map(Relation.Factor::columns).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "watch(U, P) :- user(U), show(P), U != P.",
        "watch(U, P) :- user(U), show(P), !likes(U, P).",
        "watch(U, P) :- user(U), show(P), day(D).",
        "watch(U, P) :- user(U) : m(P), show(P).",
        "watch(U, P) :- : b(U, P), user(U), show(P).",
        "watch(U, P, a) :- user(U), show(P).",
        "watch(U, P, U) :- user(U), show(P).",
        "watch(U, P) :- user(U), show(P). watch(a, b).",
        "watch(U, P) :- user(U), show(P). watch(U, P) <- watch(U, P).",
        "watch(U, P) :- user(U), show(P). idle(U) :- user(U), !watch(U, _).",
        "watch(U, P) :- user(U), show(P). user(U) <- join(U), watch(U, P)."
      })
  void isNoProduct(String rules) {
    assertEquals(List.of(), relation(plan(VIEWERS + rules), "watch").factors());
  }

  @Test
  void wakesOnlyOnWhatCanChange() {
    Plan plan =
        plan(
            """
            path(X, Y) :- edge(X, Y), !cut(X, Y).
            path(X, Z) :- path(X, Y), edge(Y, Z).
            cut(X, Y) <- snip(X, Y).
            edge(a, b).
            """);
    assertEquals(List.of(Entry.SEED, Entry.WAKE_NEGATED), entries(plan, 0));
    assertEquals(List.of(Entry.WAKE_POSITIVE), entries(plan, 1));
    assertEquals(List.of(), entries(plan, 3));
    assertEquals(List.of(List.of(0)), plan.tables().get(index(plan, "edge")).indexes());
    assertEquals(List.of(), plan.tables().get(index(plan, "path")).indexes());
  }

  @Test
  void followsKnownVariablesAndTestsEarly() {
    String text =
        Explanation.of(
            plan("a(k, k). b(k, k). c(k). h(W) <- go(X), b(Y, W), a(X, Y), X != Y, c(Z), Z = W."));
    assertTrue(
        text.contains(
            """
                on the token go(X)
                  search a(X, Y) by argument 1
                  test X != Y
                  search b(Y, W) by argument 1
                  set Z to W
                  look up c(Z)
            """),
        text);
  }

  @Test
  void prefersAnIndexThatIsAlreadyThere() {
    Plan plan = plan("e(a, a). p(Y) <- go(X), e(Y, X). q(X) <- go(X), e(X, Y), e(Y, X).");
    assertEquals(List.of(List.of(1)), plan.tables().get(index(plan, "e")).indexes());
    assertFalse(plan.tables().get(index(plan, "go")).read());
  }

  private static Plan plan(String text) {
    return Compiler.compile(new SourceFile("test.ndtt", text), Overrides.NONE).plan();
  }

  private static int index(Plan plan, String functor) {
    return plan.schema().relations().stream().map(Relation::functor).toList().indexOf(functor);
  }

  private static Relation relation(Plan plan, String functor) {
    return plan.schema().relations().get(index(plan, functor));
  }

  private static List<String> with(Plan plan, Trait trait) {
    return plan.schema().relations().stream()
        .filter(relation -> relation.is(trait))
        .map(Relation::functor)
        .sorted()
        .toList();
  }

  private static List<Entry> entries(Plan plan, int rule) {
    return plan.joins().stream().filter(join -> join.rule() == rule).map(Join::entry).toList();
  }
}
