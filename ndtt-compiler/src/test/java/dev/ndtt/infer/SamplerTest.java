package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamplerTest {
  private static final String SHOP =
      """
      :- event(sale, 0) : 0.
      sale :- open :: trade.
      open <- opens.
      !open <- closes.
      """;

  /** Sales come at a rate of 5, but only between two exogenous events. */
  static Model shop() {
    return new Handmade(SHOP).rate("trade", 5).model();
  }

  @ParameterizedTest
  @MethodSource("dev.ndtt.infer.Case#names")
  void whatIsDrawnCanBeWrittenReadAndScored(String name) throws IOException {
    Case example = Case.named(name);
    Sampler sampler = Sampler.of(example.model(), example.scoring()).withEvents(6);
    for (EventLog samples : List.of(sampler.sample(3), sampler.sample(example.log(), 2))) {
      EventLog read = read(text(samples));
      assertEquals(text(samples), text(read));
      assertTrue(Double.isFinite(example.model().score(read, example.scoring()).logLikelihood()));
    }
  }

  @Test
  void aSeedGivesTheSameSamplesOnAnyThreads() throws IOException {
    Model model = Case.named("groups-marks").model();
    assertEquals(
        draw(model, Scoring.DEFAULT.withThreads(1)), draw(model, Scoring.DEFAULT.withThreads(8)));
    assertNotEquals(draw(model, Scoring.DEFAULT), draw(model, Scoring.DEFAULT.withSeed(1)));
  }

  @Test
  void exogenousRowsOfTheFutureHappenWhenTheirTimeComes() {
    EventLog plan =
        Handmade.log("1 opens", "1.5 sale", "2 closes", "10 opens", "12 closes", "30 opens");
    List<Sequence> samples = Sampler.of(shop()).until(20).sample(plan, 300).sequences();
    assertEquals("s-300", samples.get(299).name());
    double sales = 0;
    for (Sequence sample : samples) {
      assertEquals(20, sample.end());
      assertEquals(List.of(1.0, 10.0), times(sample, "opens"));
      assertEquals(List.of(2.0, 12.0), times(sample, "closes"));
      assertEquals(1.5, times(sample, "sale").get(0));
      assertTrue(
          times(sample, "sale").stream().allMatch(t -> (t >= 1.5 && t < 2) || (t > 10 && t < 12)));
      sales += times(sample, "sale").size() - 1;
    }
    assertEquals(5 * 2.5, sales / 300, 4 * Math.sqrt(12.5 / 300));
  }

  @Test
  void exogenousRowsOfDiscreteTimeJoinTheirStep() {
    Model model = new Handmade(":- time(discrete).\n" + SHOP).model();
    Sequence sample =
        Sampler.of(model)
            .withEvents(9)
            .sample(Handmade.log("2 opens", "5 closes"), 1)
            .sequences()
            .get(0);
    assertEquals(List.of(3.0, 4.0, 5.0), times(sample, "sale"));
  }

  @Test
  void aHistoryLastsUntilItsEndOrIsCutWhereAsked() {
    EventLog history = Handmade.log("1 opens", "2 sale", "3 sale", "8 eos");
    Sampler sampler = Sampler.of(shop()).withEvents(1);
    assertTrue(times(sampler.sample(history, 1).sequences().get(0), "sale").get(2) > 8);
    Sampler cutting = Sampler.of(shop(), Scoring.DEFAULT.from(2.5)).withEvents(1);
    List<Double> cut = times(cutting.sample(history, 1).sequences().get(0), "sale");
    assertEquals(2, cut.size());
    assertTrue(cut.get(1) > 2.5 && cut.get(1) != 3);
    assertThrows(NdttException.class, () -> sampler.until(7).sample(history, 1));
    assertThrows(IllegalStateException.class, () -> Sampler.of(shop()).sample(1));
  }

  @Test
  void newEntitiesGetTheNamesThatAreFree() {
    Model model = Case.named("anonymous-restaurant").model();
    Sequence sample =
        Sampler.of(model)
            .withEvents(300)
            .sample(Handmade.log("1 order(new2)"), 1)
            .sequences()
            .get(0);
    List<String> dishes =
        IntStream.range(0, sample.size())
            .mapToObj(row -> sample.event(row).arguments().get(0))
            .filter(dish -> !dish.equals("soup"))
            .distinct()
            .toList();
    assertEquals(List.of("new2", "new1", "new3", "new4"), dishes.subList(0, 4));
  }

  @Test
  void aDatedHistoryGoesOnInDatesAndItsFirstRowStaysHistory() throws IOException {
    EventLog history = read("time,event\n2024-05-01T09:00:00Z,opens\n2024-05-01T09:00:00Z,sale\n");
    String text = text(Sampler.of(shop()).withEvents(4).sample(history, 1));
    assertTrue(text.lines().allMatch(line -> line.contains("\"time\":\"2024-05-01T09:00:")), text);
    assertEquals(4, shop().score(read(text)).events());
  }

  @Test
  void choicesThatNeverEndAreRefused() {
    Model model =
        new Handmade(
                """
                :- event(talk, 0).
                :- eventgroup(more, 0).
                talk.
                more <<- talk.
                more <<- word.
                word <-- more.
                """)
            .model();
    assertThrows(NdttException.class, () -> Sampler.of(model).withEvents(1).sample(1));
  }

  private static List<Double> times(Sequence sequence, String event) {
    return IntStream.range(0, sequence.size())
        .filter(row -> sequence.event(row).equals(Atom.of(event)))
        .mapToObj(sequence::time)
        .toList();
  }

  private static String draw(Model model, Scoring scoring) throws IOException {
    return text(Sampler.of(model, scoring).until(3).sample(12));
  }

  private static String text(EventLog log) throws IOException {
    StringWriter out = new StringWriter();
    log.write(out);
    return out.toString();
  }

  private static EventLog read(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return EventLog.read(new ByteArrayInputStream(bytes), "log", LogFormat.DEFAULT, line -> {});
  }
}
