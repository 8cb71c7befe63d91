package dev.ndtt.compiler.rewrite;

import static dev.ndtt.compiler.rewrite.Programs.schema;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LoweringTest {
  private static final String SHOP =
      """
      :- embed(user, 4). :- event(buy, 2). :- event(look).
      user(ann). buy(U) :- user(U). look(U) :- user(U). user(U) <- buy(U).
      """;

  @Test
  void quotesOnlyDelimit() {
    assertEquals(
        List.of("abc", "7", "07"), schema("p(abc, 'abc', \"abc\", 7, '7', 07).").constants());
    assertEquals(
        List.of("it's", "a\\b", "\\u0041", "%.", ""),
        schema("p('it\\'s', 'a\\\\b', \"\\u0041\", '%.', '').").constants());
  }

  @Test
  void constantsAreSpeltAsInData() {
    String atom = "p(cell( 1, f('A b', \"c\") ), 'cafe\u0301', g('h(1)'))";
    assertEquals(Atom.parse(atom).arguments(), schema(atom + ".").constants());
    assertEquals(
        List.of("cell(1,f(\"A b\",c))", "caf\u00e9", "g(h(1))"), schema(atom + ".").constants());
  }

  @Test
  void writtenNamesGiveConstantsAndDefaultNamesDoNot() {
    assertEquals(
        List.of("a", "b", "c"), schema(":- event(e) : t(c). e(a) :: w(b). e(a).").constants());
  }

  @Test
  void variablesAreNumberedAsTheyFirstOccurInTheBody() {
    Rule dock = last(schema("!p(A, X, _) <- e(_), Y != X, q(X, Y, _), !r(_)."));
    assertEquals(List.of("_", "Y", "X", "_", "A", "_"), dock.variables());
    assertEquals(
        List.of(new Term.Any()), ((Condition.Lacks) dock.body().get(3)).atom().arguments());
  }

  @Test
  void aStarIsANewEntityOnlyInALaunchedHead() {
    List<Rule> rules = schema("p(*) <- e(*). p(*). !p(*) <- e(a).").rules();
    List<Term> star = List.of(new Term.Constant("*"));
    assertEquals(List.of(new Term.NewEntity()), rules.get(0).head().arguments());
    assertEquals(star, ((Condition.Holds) rules.get(0).body().get(0)).atom().arguments());
    assertEquals(star, rules.get(1).head().arguments());
    assertEquals(star, rules.get(2).head().arguments());
  }

  @Test
  void notEqIsATestUnlessTheProgramDefinesIt() {
    String rule = "p(X) :- q(X), not_eq(X, a), !not_eq(X, b).";
    assertEquals("p(X) :- q(X), X != a, X = b.", last(schema(rule)).text());
    assertEquals(rule, last(schema("not_eq(a, b). " + rule)).text());
    assertEquals(rule, last(schema(":- input(not_eq/2). " + rule)).text());
  }

  @Test
  void aFullMatrixCoversThePartsThatHaveNoName() {
    String start = ":- embed(p, 2). :- embed(q, 3). p. q. r. ";
    assertEquals(
        "w[3, 6]@0 w[3, 6]@1 m[3, 2]@0 w[3, 6]@3",
        slices(last(schema(start + "q :- p, r, p : m, p : 0, q :: w."))));
    assertEquals("b[3]@0 w[3, 2]@0", slices(last(schema(start + "q :- : b p :: w."))));
    assertEquals("m[3, 2]@0", slices(last(schema(start + "q :- p : m, q :: 0."))));
    assertEquals("", slices(last(schema(start + "r :- : b, p : m :: w."))));
  }

  @Test
  void highwaysAreRenamedApartAndUnified() {
    Schema schema =
        schema(
            """
            :- embed(rel, 1). :- embed(likes, 1). :- embed(mood, 1).
            rel(X, X) := likes(X, U) : 0, likes(U, _) : named :: 0.
            rel(eve, Y) := likes(Y, eve).
            mood(U) <- rel(U, _), rel(adam, U) : other.
            """);
    assertEquals(
        List.of(
            "hw(3,0,1) mood(U) <- rel(U, U) : 0, likes(U, U2) : 0, likes(U2, _), rel(adam, U) : 0.",
            "hw(3,0,2) mood(eve) <- rel(eve, Y) : 0, likes(Y, eve), rel(adam, eve) : 0.",
            "hw(3,1,1) mood(adam) <- rel(adam, _) : 0, likes(adam, U2) : 0, likes(U2, _)."),
        schema.rules().stream().skip(3).map(rule -> rule.number() + " " + rule.text()).toList());
  }

  @Test
  void relationsCarryTheirDeclarations() {
    Schema schema =
        schema(SHOP + ":- input(idle/3). :- event(never). :- eventgroup(g). g <<- buy(_).");
    assertEquals(Set.of(Trait.EVENT, Trait.TRIGGER), relation(schema, "buy").traits());
    assertEquals(Set.of(Trait.INPUT), relation(schema, "idle").traits());
    assertEquals(Set.of(Trait.EVENT), relation(schema, "never").traits());
    assertEquals(Set.of(Trait.GROUP), relation(schema, "g").traits());
  }

  @Test
  void overridesReplaceTimeAndTheDimensionsThatAreNotZero() {
    Schema wide = schema(SHOP, new Overrides(OptionalInt.of(5), Optional.of(true)));
    assertEquals(List.of(5, 5, 0), wide.relations().stream().map(Relation::dimension).toList());
    assertEquals("params[15]@0 params[15, 5]@0", slices(last(wide)));
    assertNull(relation(wide, "buy").tau());
    Schema flat = schema(SHOP, new Overrides(OptionalInt.of(0), Optional.empty()));
    assertEquals("params[1]@0", slices(flat.rules().get(1)));
    assertEquals("", slices(last(flat)));
    assertThrows(NdttException.class, () -> new Overrides(OptionalInt.of(-1), Optional.empty()));
  }

  @Test
  void aClashThatAnOverrideCausesSaysSo() {
    String text = ":- embed(p, 2). :- embed(q, 4). p :- p, p :: w. p :- q :: w. p. q.";
    assertEquals("", Programs.render(Programs.analyze(text)));
    Overrides overrides = new Overrides(OptionalInt.of(3), Optional.empty());
    Analysis analysis = FrontEnd.analyze(new SourceFile("p.ndtt", text), overrides);
    assertTrue(Programs.render(analysis).contains("under --dim"));
  }

  @Test
  void theFingerprintIgnoresLayoutButNotMeaning() {
    String fingerprint = schema(SHOP).fingerprint();
    String saved = "\uFEFF% a shop\r\n" + SHOP.replace(". ", ".\r").replace("ann", "'ann'");
    assertEquals(fingerprint, schema(saved).fingerprint());
    assertNotEquals(fingerprint, schema(SHOP.replace("ann", "bob")).fingerprint());
    assertNotEquals(fingerprint, schema(SHOP.replace("4", "5")).fingerprint());
    assertNotEquals(fingerprint, schema(SHOP.replace("buy(U) :-", "buy(U) :=")).fingerprint());
  }

  @Test
  void theDialectOfTheAuthorsCodeLoads() {
    String text =
        """
        :- embed(user, 4).
        :- embed(watch, 2).
        :- event(watch(U, P)).
        :- embed(quit, 3).
        :- event(quit).
        user(u1) :: mparams(start).
        watch(U, P) :- user(U), user(P) :: betaparams(pair(U)), mparams(pair(U, P)).
        quit(U) :- user(U) :: betaparams(leave).
        user(U) <- bos, user(U) :: allparams(1).
        """;
    Analysis analysis = FrontEnd.analyze(new SourceFile("tv.db", text), Overrides.NONE);
    assertEquals("", Programs.render(analysis));
    assertEquals(
        List.of(
            "user(u1) :: start.",
            "watch(U, P) : betaparams(pair, U) :- user(U), user(P) :: pair(U, P).",
            "quit(U) : betaparams(leave) :- user(U).",
            "user(U) : betaparams(1) <- init, user(U) :: mparams(1)."),
        analysis.schema().rules().stream().map(Rule::text).toList());
    assertEquals(List.of(4, 3, 4, 4), analysis.schema().rules().stream().map(Rule::rows).toList());
    assertEquals("p :: betaparams(x).", last(schema("p :: betaparams(x).")).text());
  }

  private static Rule last(Schema schema) {
    return schema.rules().get(schema.rules().size() - 1);
  }

  private static Relation relation(Schema schema, String functor) {
    return schema.relations().stream()
        .filter(relation -> relation.functor().equals(functor))
        .findFirst()
        .orElseThrow();
  }

  private static String slices(Rule rule) {
    return Tensors.slices(rule)
        .map(slice -> describe(slice.tensor()) + "@" + slice.column())
        .collect(joining(" "));
  }

  private static String describe(TensorName tensor) {
    return tensor.functor() + tensor.shape();
  }
}
