package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path folder;
  private Path program;
  private Path facts;

  @BeforeEach
  void write() throws IOException {
    program =
        Files.writeString(
            folder.resolve("tv.ndtt"),
            """
            :- event(watch). :- embed(user, 2). :- embed(show, 3). :- input(person/1).
            user(U) :- person(U) :: taste(U).
            show(S) <- release(S).
            watch(U, S) :- user(U), show(S).
            """);
    facts = Files.writeString(folder.resolve("facts.ndtt"), "person(ann). person(bo).");
  }

  @Test
  void printsRelationsDimensionsAndParameters() {
    Outcome run = ndtt("check", program).succeeds();
    run.prints(
        "person/1 input 0 0",
        "user/1 fixed fact 2 1", // its beta
        "release/1 exogenous event 0 0",
        "show/1 changing fact 3 22", // beta, and a bias of 7 gates by 3 rows
        "watch/2 event 0 8", // beta, bias, 2 + 3 columns, and tau
        "taste(U) 2",
        "time continuous",
        "parameters 31");
    assertEquals("", run.err());
    ndtt("check", program, "--dim", 5, "--time", "discrete", "--json")
        .prints(
            "{\"relation\":\"show/1\",\"kind\":\"changing fact\",\"dimension\":5,\"parameters\":16}");
  }

  @Test
  void countsWhatALogHolds() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "time,event\n1,release(a)\n2,\"watch(bo,a)\"\n3,release(b)\n4,\"watch(ann,b)\"\n");
    ndtt("check", program, "--facts", facts, "--data", log)
        .succeeds()
        .prints(
            "sequences 1",
            "rows 4",
            "\nevents 2",
            "mean possible events 2.0",
            "most possible events 4");
  }

  @Test
  void findsAnImpossibleEvent() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "time,event\n2,\"watch(bo,a)\"\n");
    ndtt("check", program, "--facts", facts, "--data", log).fails(1, "log.csv:2", "show(a)");
  }

  @Test
  void namesAMissingFile() {
    ndtt("check", folder.resolve("absent.ndtt")).fails(1, "absent.ndtt");
    ndtt("check", folder.resolve("absent.jar")).fails(1, "absent.jar");
    ndtt("check", folder).fails(1, "folder");
  }

  @Test
  void aMemberIsAnEventAndADockMakesNoFact() throws IOException {
    Files.writeString(
        program, ":- eventgroup(places). places <<- eat. at(inn) <-- places. !full <- eat.");
    ndtt("check", program)
        .succeeds()
        .prints(
            "places/0 event group 0",
            "at/1 event 0",
            "full/0 never true 0",
            "eat/0 exogenous event 0");
  }

  @Test
  void tellsTensorsApartAsAWeightsFileDoes() throws IOException {
    Files.writeString(
        program,
        """
        :- embed(p, 2).
        p(1) : 0 :: w(a, b).
        p(2) : 0 :: w("a,b").
        p(X) : 0 :- q(X) :: v("Sci-Fi", X).
        q(3).
        """);
    ndtt("check", program).succeeds().prints("p/1 fixed fact 2 4", "v(\"Sci-Fi\",X) 2");
  }
}
