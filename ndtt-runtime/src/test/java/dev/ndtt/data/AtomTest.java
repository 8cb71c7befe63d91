package dev.ndtt.data;

import static dev.ndtt.data.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtomTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tick                        | tick
          tick().                     | tick
          buy ( 'ann' , "7" )         | buy(ann,7)
          watch(Alice,Dune)           | watch("Alice","Dune")
          buy(O'Brien, Green Tea)     | buy("O'Brien","Green Tea")
          at(cell( 1 , 'a' ))         | at(cell(1,a))
          at("cell(1,2)")             | at(cell(1,2))
          at("cell(1, 2)")            | at("cell(1, 2)")
          at(f("A b"))                | at(f("A b"))
          at(Tea(loose))              | at("Tea(loose)")
          params(hw(7,1,5),bias)      | params(hw(7,1,5),bias)
          bark(*,*12,-3,007,-,1.5,"") | bark(*,*12,-3,007,"-","1.5","")
          say('a\\'b\\"c\\\\d\\e')    | say("a'b\\"c\\\\d\\\\e")
          say(“Green Tea”)            | say("Green Tea")
          """)
  void hasOneCanonicalSpelling(String text, String canonical) {
    assertEquals(canonical, Atom.parse(text).toString());
  }

  @Test
  void normalFormsAreOneConstant() {
    assertEquals(Atom.of("buy", "Zo\u00eb"), Atom.parse("buy(Zoe\u0308)"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "3", "Page View", "f(", "f(a,)", "f(a))", "f(\"a)", "f(a b(c))", "f(a\"b\")"})
  void refusesWhatIsNoAtom(String text) {
    assertRefused(() -> Atom.parse(text), "is not an atom");
  }

  @Test
  void readsAndSpellsTheDeepestTerm() {
    String deep = "f(".repeat(100) + "a" + ")".repeat(100);
    assertEquals(deep, Atom.parse(deep).toString());
    assertRefused(() -> Atom.parse(deep.replace('f', 'F')), "nested too deep");
  }

  @Test
  void refusesEndlessNestingAndOddFunctors() {
    assertRefused(() -> Atom.parse("f(".repeat(100_000)), "nested more than 100");
    assertRefused(() -> Atom.of("a b"), "'a b' cannot name");
  }

  @Property(seed = "1", tries = 2000)
  void readsBackItsOwnSpelling(@ForAll("constants") List<String> constants) {
    Atom atom = new Atom("f", constants);
    assertEquals(atom, Atom.parse(atom.toString()));
  }

  @Provide
  Arbitrary<List<String>> constants() {
    return Arbitraries.strings()
        .withChars("aaB1*-(),\"'\\ \n%é\u0301“")
        .ofMaxLength(7)
        .list()
        .ofMaxSize(3);
  }
}
