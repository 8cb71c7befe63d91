import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.example.Match;
import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Candidate;
import dev.ndtt.typed.TypedCandidate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Calls all of the facade of match.ndtt, as an application would, and returns an intensity. */
public record MatchClient(Path folder) implements Callable<Double> {
  @Override
  public Double call() throws Exception {
    Match model = Match.load();
    Match.State match = model.start();
    match.observe(1.7, new Match.Kickoff("ann"));
    match.observe(2, Match.Event.of(Atom.parse("pass(ann,bo)")));
    match.observeExogenous(2.5, new Match.Foul("cy"), card("red"));
    match.advanceTo(2.75);
    assertEquals(2.75, match.time());

    queries(match);
    predictions(match);
    copies(model, match);
    otherModels(model);
    return match.intensity(new Match.Pass("bo", "ann"), 3);
  }

  private static Mark card(String colour) {
    return Mark.of(new Match.Referee("cy").atom(), new Match.Card("cy", colour).atom());
  }

  private static void queries(Match.State match) {
    assertEquals(List.of(new Match.HasBall("bo")), match.facts().hasBall());
    assertEquals("bo", match.facts().hasBall().get(0).player());
    assertTrue(match.facts().sentOff("cy") && match.facts().playing());
    assertFalse(match.facts().pass("bo", "cy"));
    assertTrue(match.facts().reached("ann", "bo"));
    assertEquals(3, match.embedding(new Match.Player("bo"), 3).length);
    assertThrows(NdttException.class, () -> match.observe(3, new Match.Pass("cy", "bo")));
    assertThrows(NdttException.class, () -> Match.Event.of(Atom.parse("pass(ann)")));
  }

  private static void predictions(Match.State match) {
    List<TypedCandidate<Match.Event>> top = match.top(5, 3);
    assertEquals(
        match.untyped().top(5, 3),
        top.stream().map(one -> new Candidate(one.event().atom(), one.probability())).toList());
    assertEquals(3, top.size());
    assertEquals(2, match.top(5, 3, Match.Pass.matching("bo", null)).size());
    assertEquals(3, match.nextEvents(5).size());
    assertEquals(new Match.Shot("bo"), match.nextEvents(5, Match.Shot.matching(null)).get(0).event());
    assertTrue(match.nextTime().orElseThrow().median() > 2.75);
    assertEquals(
        match.intensity(new Match.Shot("bo"), 3), match.intensity(Match.Shot.matching(null), 3), 1e-5);
    assertEquals(0, match.probability(Match.Kickoff.matching(null), 2.8).value());
  }

  private void copies(Match model, Match.State match) throws Exception {
    Match.State other = match.fork();
    other.observe(3, new Match.Pass("bo", "ann"));
    assertTrue(other.facts().reached("ann", "ann") && match.facts().hasBall("bo"));

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    match.save(bytes);
    match.save(folder.resolve("state"));
    for (Match.State restored :
        List.of(
            model.restore(folder.resolve("state")),
            model.restore(new ByteArrayInputStream(bytes.toByteArray()), "bytes"))) {
      assertEquals(match.top(5, 3), restored.top(5, 3));
    }
    Sequence history = Sequence.builder("s").add(1, new Match.Kickoff("bo").atom()).build();
    assertTrue(model.after(history).facts().hasBall("bo"));
    assertEquals(7, model.start(7).time());
  }

  private void otherModels(Match model) {
    model.model().save(folder.resolve("weights"));
    Match.Player ann = new Match.Player("ann");
    assertArrayEquals(
        model.start().embedding(ann, 1), Match.load(folder.resolve("weights")).start().embedding(ann, 1));

    Facts facts = Match.inputs().inTeam("zoe", "green").build();
    Match small = Match.of(Match.builder().facts(facts).build());
    assertEquals(List.of(new Match.Kickoff("zoe")), small.start().facts().kickoff());
  }
}
