package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandTest {
  private static final Path PROGRAM = Path.of("../sample-projects/first-example/lending.ndtt");
  private static final Path LOANS = PROGRAM.resolveSibling("loans.csv");

  @TempDir Path folder;
  private Path out;
  private Path few;

  @BeforeEach
  void keepAFewSeasons() throws IOException {
    out = folder.resolve("weights.safetensors");
    few = Files.write(folder.resolve("few.csv"), Files.readAllLines(LOANS).subList(0, 200));
  }

  private Outcome train(Object... options) {
    return ndtt("train", PROGRAM, "--data", few, "--out", out, "--json", List.of(options));
  }

  @Test
  void theFirstExampleBeatsItsOwnRulesWithNoEmbeddings() {
    List<Object> command =
        List.of("train", PROGRAM, "--data", LOANS, "--holdout", 0.2, "--out", out, "--json");
    double with = ndtt(command).says("(best)").number("dev_log_likelihood_per_event");
    double without = ndtt(command, "--dim", 0).number("dev_log_likelihood_per_event");
    assertTrue(with > without + 0.2, with + " against " + without);
  }

  @Test
  void withNoDevLogItRunsAllEpochsAndPrintsALineForEach() {
    Outcome run = train("--epochs", 3, "--batch", 2, "--window", 10, "--lr", 0.02);
    assertEquals(3, run.number("epochs"));
    assertEquals(
        List.of("epoch 1/3", "epoch 2/3", "epoch 3/3"),
        run.err().lines().map(line -> line.substring(0, 9)).toList());
  }

  @Test
  void aTerminalGetsABarThatIsClearedAtTheEnd() {
    Outcome run =
        Outcome.of(Main.tool(), true, "train", PROGRAM, "--data", few, "--out", out, "--epochs", 2);
    run.succeeds().says("training 100% [===", "epoch 2/2");
    assertTrue(run.err().endsWith(Console.CLEAR_LINE), run.err());
  }

  @Test
  void fromHoldsForTheDevLogUnlessItHasItsOwn() {
    List<Object> eval = List.of("eval", PROGRAM, "--weights", out, "--data", few, "--json");
    Outcome shared = train("--epochs", 1, "--dev", few, "--from", 30);
    assertEquals(
        ndtt(eval, "--from", 30).number("log_likelihood_per_event"),
        shared.number("dev_log_likelihood_per_event"));
    Outcome own = train("--epochs", 1, "--dev", few, "--from", 30, "--dev-from", "first");
    assertEquals(ndtt(eval, "--from", "first").number("events"), own.number("dev_events"));
    assertTrue(own.number("dev_events") > shared.number("dev_events"));
  }

  @Test
  void theSeedChangesTheWeightsAndTheThreadsDoNot() throws IOException {
    train("--epochs", 1, "--threads", 1).succeeds();
    Path first = Files.move(out, folder.resolve("first"));
    train("--epochs", 1, "--threads", 2, "--resume").succeeds().says("starts afresh");
    assertEquals(-1, Files.mismatch(first, out));
    train("--epochs", 1, "--seed", 1).succeeds();
    assertNotEquals(-1, Files.mismatch(first, out));
  }

  @Test
  void goesOnFromGivenWeights() throws IOException {
    double start = train("--epochs", 1, "--dim", 3).number("training_log_likelihood_per_event");
    train("--epochs", 20, "--dim", 3).succeeds();
    Path trained = Files.move(out, folder.resolve("trained"));
    Outcome more = train("--epochs", 1, "--weights", trained);
    assertTrue(more.number("training_log_likelihood_per_event") > start);
    ndtt("check", PROGRAM, "--weights", out).succeeds().prints("reader/1 changing fact 3");
  }

  @Test
  void aModelRemembersHowItWasCompiledAndHowItsLogWasRead() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("shop.ndtt"),
            """
            :- event(buy). :- embed(user, 8). :- time(discrete).
            user(ann). user(bo). buy(U) :- user(U). user(V) <- buy(_), user(V).
            """);
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            """
            shop,paid,who
            a,01/02/2024 10:00,ann
            a,02/02/2024 11:00,bo
            a,02/02/2024 11:00,ann
            a,04/02/2024 09:30,bo
            """);
    List<String> reading =
        List.of(
            "--time-column=paid",
            "--sequence-column=shop",
            "--event=buy({who})",
            "--time-format=dd/MM/yyyy HH:mm",
            "--time-unit=days",
            "--ties=together",
            "--time=continuous",
            "--dim=2");
    ndtt("train", program, "--data", table, "--out", out, "--epochs", 5, reading).succeeds();
    List<Object> eval = List.of("eval", program, "--data", table, "--weights", out, "--json");
    String remembered = ndtt(eval).succeeds().out();
    assertEquals(ndtt(eval, reading).succeeds().out(), remembered);
    assertNotEquals(ndtt(eval, "--ties=ordered").succeeds().out(), remembered);
    assertEquals(1, ndtt(eval, "--from", "2024-02-03").number("events"));
  }

  @Test
  void aBadOutIsFoundBeforeTrainingAndHarmsNothing() throws IOException {
    String before = Files.readString(few);
    Path alias = folder.resolve(".").resolve("few.csv");
    ndtt("train", PROGRAM, "--data", few, "--out", alias).fails(2, "would overwrite");
    Outcome run =
        ndtt("train", PROGRAM, "--data", few, "--out", few.resolve("w")).fails(1, "few.csv");
    assertFalse(run.err().contains("epoch"), run.err());
    assertEquals(before, Files.readString(few));
  }
}
