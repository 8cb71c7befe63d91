package dev.ndtt.data;

import static dev.ndtt.data.Reading.assertRefused;
import static dev.ndtt.data.Reading.assertSays;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactsTest {
  private static final List<Atom> LIKES =
      List.of(Atom.of("likes", "ann", "Green Tea"), Atom.of("likes", "Zoë", "5%, hot"));

  private final List<String> warnings = new ArrayList<>();

  private Facts read(String name, String text) {
    return Facts.read(new ByteArrayInputStream(text.getBytes(UTF_8)), name, warnings::add);
  }

  private static List<Atom> atoms(Facts facts) {
    return IntStream.range(0, facts.size()).mapToObj(facts::get).toList();
  }

  @Test
  void readsEveryFormAlike() {
    String clauses = "% Tastes\rlikes(ann, % who\r\n 'Green Tea').\nlikes(Zoë,\"5%, hot\") .";
    assertEquals(LIKES, atoms(read("facts.ndtt", clauses)));
    assertEquals("facts.ndtt:4", read("facts.ndtt", clauses).where(1));
    assertEquals(LIKES, atoms(read("shop.facts", "likes(ann,'Green Tea'). likes(Zoë,'5%, hot').")));
    assertEquals(
        LIKES, atoms(read("a.b/likes.facts", "ann\tGreen Tea\r\n\r\nZoe\u0308\t5%, hot\r\n")));
    assertEquals(
        LIKES, atoms(read("likes.CSV", ",who,what,\n0,ann,Green Tea,\n1,Zoë,\"5%, hot\",\n")));
    assertEquals(
        LIKES, atoms(read("likes.csv", "who;what\nann; Green Tea\nwho;what\nZoë;5%, hot\n")));
    assertEquals(List.of(), warnings);
  }

  @Test
  void keepsEveryValueOfALoneColumn() {
    List<String> values = List.of("C", "#hashtag", "tag", "a;b,c", "---", "% Arabica");
    Facts facts = read("is_tag.csv", "tag\nC\n#hashtag\ntag\na;b,c\n---\n# gone\n\"% Arabica\"");
    assertSays(warnings.get(0), "is_tag.csv:7", "comment");
    assertEquals(values, atoms(facts).stream().map(atom -> atom.arguments().get(0)).toList());
  }

  @Test
  void saysWhichRowItTookForTheHeader() {
    assertEquals(1, read("is_user.csv", "u1\nu2\n").size());
    assertEquals(1, read("likes.csv", "Tastes,\nwho,what\nann,tea\n").size());
    assertEquals(2, read("is_user.csv", "Our customers\n\nname\nann\nbob\n").size());
    assertSays(
        String.join("\n", warnings), "is_user.csv:1: the row 'u1'", "likes.csv:2", "is_user.csv:3");
    assertEquals(2, read("in_team.csv", "ann,red\nbo,blue\ncy,red\n").size());
    assertSays(warnings.get(warnings.size() - 1), "in_team.csv:1: the row 'ann', 'red'");
  }

  @Test
  void refusesWhatIsNoFact() {
    assertRefused(() -> read("f", "a(1).\na(2)\na(3)."), "f:2", "full stop");
    assertRefused(() -> read("f", "a(1).\nb(X) :- a(X)."), "f:2", "belong in the program");
    assertRefused(() -> read("a.facts", "x\ty\nz\n"), "a.facts:2", "1 cell");
    assertRefused(() -> read("a.csv", "x,y\n1,\n"), "a.csv:2", "'y' is empty");
    assertRefused(() -> read("a.csv", ""), "a.csv", "empty");
    assertRefused(() -> read("a (1).csv", "x\n1\n"), "after its relation");
  }

  @Test
  void readsAFolderInOrderOfName(@TempDir Path folder) throws IOException {
    assertRefused(() -> Facts.read(folder, warnings::add), "has no facts");
    assertRefused(() -> Facts.read(folder.resolve("absent"), warnings::add), "no such file");
    Files.writeString(folder.resolve("b.facts"), "1\n");
    Files.writeString(folder.resolve("a.tsv"), "x\ty\n2\t3\n");
    Files.writeString(folder.resolve(".hidden.csv"), "x\n9\n");
    Files.writeString(folder.resolve("notes.txt"), "hello");
    assertEquals(
        List.of(Atom.of("a", "2", "3"), Atom.of("b", "1")),
        atoms(Facts.read(folder, warnings::add)));
    assertSays(warnings.get(0), "passed over 'notes.txt'");
    Facts.read(Files.createFile(folder.resolve("none.ndtt")), warnings::add);
    assertSays(warnings.get(1), "none.ndtt: the file has no facts");
  }

  @Test
  void joinsAndWritesFacts() throws IOException {
    Facts both = Facts.NONE.plus(Facts.of(LIKES)).plus(read("f", "\nopen."));
    assertEquals(List.of("fact 2", "f:2"), List.of(both.where(1), both.where(2)));
    StringWriter text = new StringWriter();
    both.write(text);
    assertEquals(atoms(both), atoms(read("again", text.toString())));
  }
}
