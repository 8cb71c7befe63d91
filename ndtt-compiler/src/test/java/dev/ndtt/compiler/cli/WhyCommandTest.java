package dev.ndtt.compiler.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WhyCommandTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("shop.ndtt"),
        """
        :- event(buy, 1). :- event(visit). :- embed(stock, 1). :- input(item/1).
        buy(X) :- stock(X), item(X), open, !recalled(X).
        open :- stock(_), staffed.
        visit(*). staffed.
        stock(X) <- deliver(X).
        stock(X) <- buy(X).
        !stock(X) <- spoil(X).
        recalled(X) <- recall(X).
        buy(X) <- advert(X).
        """);
    Files.writeString(folder.resolve("facts.ndtt"), "item(tea). item(jam).");
    Files.writeString(
        folder.resolve("log.csv"),
        """
        sequence,time,event
        north,1,deliver(tea)
        north,2,buy(tea)
        north,3,deliver(jam)
        north,4,spoil(jam)
        north,5,recall(tea)
        south,1,advert(jam)
        """);
  }

  @Test
  void printsAProofTreeAndTheShares() {
    String out = why("buy(tea)", 2.5).succeeds().says("first of 2", "initial weights").out();
    assertEquals(
        """
        buy(tea) is possible at time 2.5
          by shop.ndtt:2: buy(X) :- stock(X), item(X), open, !recalled(X).
            stock(tea)
              launched at time 1 by deliver(tea) (log.csv:2)
                through shop.ndtt:5: stock(X) <- deliver(X).
              updated at time 2 by buy(tea) (log.csv:3)
                through shop.ndtt:6: stock(X) <- buy(X).
            item(tea), an input fact
            open
              by shop.ndtt:3: open :- stock(_), staffed.
                stock(tea), as above
                staffed, stated at shop.ndtt:4
            !recalled(tea)

        """,
        plain(out.substring(0, out.indexOf("Its intensity is"))));
  }

  @Test
  void followsTheConditionThatFails() {
    assertEquals(
        """
        buy(jam) is not a fact at time 4.5
          not by shop.ndtt:2: buy(X) :- stock(X), item(X), open, !recalled(X).
            no fact matches stock(jam)
              docked at time 4 by spoil(jam) (log.csv:5)
                through shop.ndtt:7: !stock(X) <- spoil(X).
              not by shop.ndtt:5: stock(X) <- deliver(X).
                no deliver(jam) has launched it since
              not by shop.ndtt:6: stock(X) <- buy(X).
                no buy(jam) has launched it since
          not by shop.ndtt:9: buy(X) <- advert(X).
            no advert(jam) has launched it
        """,
        plain(why("buy(jam)", 4.5).succeeds().out()));
    why("buy(tea)", 6).succeeds().prints("recalled(tea) is a fact", "by recall(tea)");
  }

  @Test
  void takesASequenceADepthAndANewEntity() {
    why("buy(jam)", 2, "--sequence", "south").succeeds().prints("by advert(jam)", "its own cell");
    Outcome shallow = why("buy(tea)", 2, "--depth", 1).succeeds().says("just before the rows");
    assertFalse(shallow.prints("stock(tea) ...").out().contains("launched"));
    why("visit(zoe)", 1).succeeds().prints("visit(zoe), as visit(", "is possible");
  }

  @Test
  void needsNoLog() {
    Outcome.ndtt("why", folder.resolve("shop.ndtt"), "--at", 0, "open")
        .succeeds()
        .prints("open is not a fact at time 0", "no fact matches stock(_)");
  }

  @Test
  void printsJson() {
    Outcome fact = why("buy(tea)", 2.5, "--json");
    assertTrue(fact.number("intensity") > 0);
    assertEquals(2, fact.number("updates"));
    fact.prints("\"conditions\":[\"stock(tea)\",\"item(tea)\",\"open\"]", "{\"atom\":\"open\"");
    why("buy(jam)", 4.5, "--json")
        .succeeds()
        .prints("\"culprit\":\"stock(jam)\"", "\"docked\":{\"rule\":\"7\",\"line\":7");
  }

  @Test
  void refusesBadQuestions() {
    why("by(tea)", 1).fails(1, "no relation by/1", "did you mean buy/1?");
    why("buy(tea", 1).fails(2, "ATOM");
    why("buy(tea)", "noon").fails(2, "--at");
    why("buy(tea)", 1, "--sequence", "west").fails(1, "no sequence 'west'", "'south'");
    Outcome.ndtt("why", folder.resolve("shop.ndtt"), "open").fails(2, "--at");
  }

  private static Outcome why(String atom, Object time, Object... more) {
    List<Object> files =
        List.of("--facts", folder.resolve("facts.ndtt"), "--data", folder.resolve("log.csv"));
    return Outcome.ndtt(
        "why", folder.resolve("shop.ndtt"), files, "--at", time, atom, List.of(more));
  }

  private static String plain(String out) {
    return out.replace(folder + folder.getFileSystem().getSeparator(), "").replace("\r", "");
  }
}
