package dev.ndtt.model;

import static dev.ndtt.train.Examples.visits;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Sequence;
import dev.ndtt.train.Examples;
import dev.ndtt.train.Trainer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each way of taking the integral against a fine grid over all events. */
class ScoringTest {
  private static final Scoring AUTO = Scoring.DEFAULT;
  private static final Model MODEL =
      Trainer.of(Examples.model()).epochs(10).learningRate(0.05).train(visits(1, 16, 20)).model();
  private static final EventLog LOG = visits(2, 3, 15);
  private static final Score FINE = MODEL.score(LOG, AUTO.withMidpoints(400).withAllTypes());

  private static final String PAIRS =
      """
      :- embed(guest, 2). :- event(meet). :- input(name/1).
      guest(G) <- init, name(G) :: start(G).
      meet(G, H) :- guest(G), guest(H).
      guest(G) <- meet(G, H), guest(H).
      """;

  static List<Named<Scoring>> randomModes() {
    return List.of(
        Named.of("mc:1", AUTO.withMonteCarlo(1)),
        Named.of("mc:5", AUTO.withMonteCarlo(5)),
        Named.of("2 types", AUTO.withSampledTypes(2)),
        Named.of("mc:1, 1 type", AUTO.withMonteCarlo(1).withSampledTypes(1)),
        Named.of("midpoint:40, 3 types", AUTO.withMidpoints(40).withSampledTypes(3)));
  }

  @Test
  void theDefaultIsGoodToItsPromiseAndDrawsNothing() {
    Score score = MODEL.score(LOG);
    assertEquals(1, score.integral() / FINE.integral(), 1e-4);
    assertEquals(FINE.eventTerm(), score.eventTerm(), 1e-4);
    assertTrue(score.standardError().isEmpty());
    assertEquals(score.integral(), MODEL.score(LOG, AUTO.withSeed(1)).integral());
  }

  @Test
  void theErrorOfMidpointsFallsWithTheSquareOfTheirNumber() {
    double coarse = MODEL.score(LOG, AUTO.withMidpoints(8)).integral() - FINE.integral();
    double finer = MODEL.score(LOG, AUTO.withMidpoints(16)).integral() - FINE.integral();
    assertEquals(4, coarse / finer, 0.5);
  }

  @ParameterizedTest
  @MethodSource("randomModes")
  void aRandomModeIsUnbiasedAndDoesNotUnderstateItsError(Scoring mode) {
    int runs = 60;
    double sum = 0;
    double squares = 0;
    double stated = 0;
    for (int seed = 0; seed < runs; seed++) {
      Score score = MODEL.score(LOG, mode.withSeed(seed).withThreads(1));
      assertEquals(FINE.eventTerm(), score.eventTerm(), 1e-4);
      double error = score.integral() - FINE.integral();
      sum += error;
      squares += error * error;
      stated += score.standardError().orElseThrow() / runs;
    }
    double spread = Math.sqrt(squares / runs);
    assertEquals(0, sum / runs, 3.5 * spread / Math.sqrt(runs), "the bias");
    assertTrue(stated > 0.7 * spread && stated < 5 * spread, stated + " against " + spread);
  }

  @ParameterizedTest
  @MethodSource("randomModes")
  void theSeedChangesTheDrawsAndTheThreadsDoNot(Scoring mode) {
    EventLog log = visits(3, 30, 30);
    double alone = MODEL.score(log, mode.withThreads(1)).integral();
    assertEquals(alone, MODEL.score(log, mode.withThreads(4)).integral());
    assertNotEquals(alone, MODEL.score(log, mode.withSeed(1)).integral());
  }

  @Test
  void asManyDrawsAsEventsAreASum() {
    assertEquals(
        MODEL.score(LOG).integral(), MODEL.score(LOG, AUTO.withSampledTypes(6)).integral());
  }

  @Test
  void tooManyEventsAreDrawnWithANoteUnlessAllAreAskedFor() {
    List<String> notes = new ArrayList<>();
    Model model = pairs(PAIRS, 400, notes);
    Score all = model.score(meetings(), AUTO.withAllTypes());
    assertTrue(all.standardError().isEmpty() && notes.isEmpty(), notes::toString);
    Score drawn = model.score(meetings());
    assertEquals(all.integral(), drawn.integral(), 4 * drawn.standardError().orElseThrow());
    assertTrue(notes.size() == 1 && notes.get(0).contains("--types all"), notes::toString);
  }

  @Test
  void discreteTimeSumsAllEventsWhateverIsAsked() {
    Model model = pairs(":- time(discrete).\n" + PAIRS, 5, new ArrayList<>());
    Score asked = model.score(meetings(), AUTO.withSampledTypes(2).withMonteCarlo(3));
    assertEquals(model.score(meetings()).integral(), asked.integral());
    assertTrue(asked.standardError().isEmpty());
  }

  @Test
  void discreteStepsThatAreNearlyAllEmptyDrawAWarning() {
    List<String> notes = new ArrayList<>();
    String program = ":- time(discrete). :- event(none). none.\n" + PAIRS;
    Sequence sparse = Sequence.builder("s").add(3_600, "meet(g0,g0)").build();
    assertEquals(3_600, pairs(program, 1, notes).score(EventLog.of(List.of(sparse))).events());
    assertTrue(
        notes.size() == 1 && notes.get(0).contains("3,600 steps for its 1 row"), notes::toString);
  }

  @Test
  void theScoresBeforeAndAfterATimeAddUp() {
    Sequence whole = LOG.sequences().get(0);
    double cut = (whole.time(6) + whole.time(7)) / 2;
    Score before = MODEL.score(EventLog.of(List.of(whole.until(cut))));
    Score after = MODEL.score(LOG, AUTO.from(cut)).sequence(0);
    assertEquals(7, before.events());
    assertEquals(
        FINE.sequence(0).logLikelihood(), before.logLikelihood() + after.logLikelihood(), 1e-3);
    assertEquals(FINE.events() - 3, MODEL.score(LOG, AUTO.fromFirst()).events());
  }

  @Test
  void aCountMustBePositive() {
    assertThrows(IllegalArgumentException.class, () -> AUTO.withMidpoints(0));
    assertThrows(IllegalArgumentException.class, () -> AUTO.withSampledTypes(-1));
    assertThrows(IllegalArgumentException.class, () -> AUTO.from(Double.NaN));
  }

  private static Model pairs(String program, int guests, List<String> notes) {
    List<Atom> names = IntStream.range(0, guests).mapToObj(i -> Atom.of("name", "g" + i)).toList();
    return Model.builder(Compiler.load(program))
        .facts(Facts.of(names))
        .warnings(notes::add)
        .build();
  }

  private static EventLog meetings() {
    return EventLog.of(
        List.of(Sequence.builder("s").add(1, "meet(g0,g1)").add(2, "meet(g1,g2)").build()));
  }
}
