package dev.ndtt.train;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Trains on data drawn from known probabilities, and reads them back from the model's scores. Each
 * is estimated from over 1,000 draws, so that its standard error is below 0.016.
 */
class RecoveryTest {
  private static final double TOLERANCE = 0.04;

  private static final String TAGGER =
      """
      :- time(discrete).
      :- embed(state, 6). :- embed(word, 3).
      :- event(tag). :- event(none).
      word(dog) :: vector(dog). word(runs) :: vector(runs). word(well) :: vector(well).
      label(noun). label(verb).
      state <- read(W), word(W).
      tag(L) :- state, label(L) :: tagger(L).
      none :- state.
      """;

  private static final List<String> WORDS = List.of("dog", "runs", "well");
  private static final List<String> TAGS = List.of("tag(noun)", "tag(verb)", "none");
  private static final double[][] TAG_GIVEN_WORD = {
    {0.8, 0.1, 0.1}, {0.25, 0.7, 0.05}, {0.2, 0.2, 0.6}
  };

  private static final String MEALS =
      """
      :- event(eat, 3).
      :- eventgroup(places, 3). :- eventgroup(extras, 0).
      diner(ann). diner(bo). inn(ritz). inn(lodge).
      eat(X) :- diner(X) :: appetite(X).
      places <<- eat(X).
      eat_at(I) <-- places, inn(I) :: liking(I).
      none <-- places.
      extras <<- eat_at(ritz).
      tip <-- extras.
      none <-- extras.
      """;

  private static final List<String> DINERS = List.of("ann", "bo");
  private static final double[] RATES = {2, 1};
  private static final List<String> PLACES = List.of("eat_at(ritz)", "eat_at(lodge)", "none");
  private static final double[][] PLACE_GIVEN_DINER = {{0.6, 0.3, 0.1}, {0.15, 0.35, 0.5}};
  private static final double TIP = 0.75;

  private final Random random = new Random(1);

  @Test
  void aDiscreteTaggerFindsEachWordsTags() {
    List<Sequence> sentences = new ArrayList<>();
    for (int s = 0; s < 400; s++) {
      Sequence.Builder sentence = Sequence.builder("s" + s);
      for (int time = 1; time <= 10; time++) {
        int word = random.nextInt(WORDS.size());
        sentence.add(time, "read(" + WORDS.get(word) + ")");
        int tag = draw(TAG_GIVEN_WORD[word]);
        if (!TAGS.get(tag).equals("none")) {
          sentence.add(time + 1, TAGS.get(tag));
        }
      }
      sentences.add(sentence.add(11, "eos").build());
    }
    Model model = train(TAGGER, sentences);

    for (int word = 0; word < WORDS.size(); word++) {
      for (int tag = 0; tag < TAGS.size(); tag++) {
        // The mean over the words before, which say nothing of this tag.
        double mean = 0;
        for (String before : WORDS) {
          Sequence.Builder probe = Sequence.builder("probe").add(1, "read(" + before + ")");
          probe.add(2, "read(" + WORDS.get(word) + ")").add(3, TAGS.get(tag));
          mean += Math.exp(score(model, probe.build().withHistoryUntil(2)).logLikelihood()) / 3;
        }
        String what = TAGS.get(tag) + " after " + WORDS.get(word);
        assertEquals(TAG_GIVEN_WORD[word][tag], mean, TOLERANCE, what);
      }
    }
  }

  @Test
  void eventGroupsFindTheirRatesAndTheOddsOfTheirMarks() {
    List<Sequence> weeks = new ArrayList<>();
    double total = RATES[0] + RATES[1];
    for (int s = 0; s < 250; s++) {
      Sequence.Builder week = Sequence.builder("s" + s).add(7, "eos");
      for (double time = gap(total); time < 7; time += gap(total)) {
        int diner = random.nextDouble() * total < RATES[0] ? 0 : 1;
        addMeal(week, time, diner, draw(PLACE_GIVEN_DINER[diner]), random.nextDouble() < TIP);
      }
      weeks.add(week.build());
    }
    Model model = train(MEALS, weeks);

    for (int diner = 0; diner < DINERS.size(); diner++) {
      double tipped = intensity(model, diner, 0, true);
      double[] places = {
        tipped + intensity(model, diner, 0, false),
        intensity(model, diner, 1, false),
        intensity(model, diner, 2, false)
      };
      double rate = places[0] + places[1] + places[2];
      assertEquals(1, rate / RATES[diner], 0.06, "the rate of " + DINERS.get(diner));
      assertEquals(TIP, tipped / places[0], TOLERANCE, "a tip");
      for (int place = 0; place < PLACES.size(); place++) {
        String what = DINERS.get(diner) + ", " + PLACES.get(place);
        assertEquals(PLACE_GIVEN_DINER[diner][place], places[place] / rate, TOLERANCE, what);
      }
    }
  }

  /** Returns the intensity of a meal times the probability of its marks. */
  private static double intensity(Model model, int diner, int place, boolean tip) {
    Sequence.Builder probe = Sequence.builder("probe");
    addMeal(probe, 1, diner, place, tip);
    return Math.exp(score(model, probe.build()).eventTerm());
  }

  /** Leaves each choice of none unwritten. */
  private static void addMeal(
      Sequence.Builder rows, double time, int diner, int place, boolean tip) {
    Mark[] extras =
        place == 0 && tip ? new Mark[] {Mark.of(Atom.of("extras"), Atom.of("tip"))} : new Mark[0];
    Mark choice = Mark.of(Atom.of("places"), Atom.parse(PLACES.get(place)), extras);
    List<Mark> marks = PLACES.get(place).equals("none") ? List.of() : List.of(choice);
    rows.add(time, Atom.of("eat", DINERS.get(diner)), marks, false);
  }

  private static Model train(String program, List<Sequence> sequences) {
    Model initial = Model.builder(Compiler.load(program)).warnings(line -> {}).build();
    return Trainer.of(initial).epochs(25).learningRate(0.04).train(EventLog.of(sequences)).model();
  }

  private static Score score(Model model, Sequence sequence) {
    return model.score(EventLog.of(List.of(sequence)));
  }

  private double gap(double rate) {
    return -Math.log1p(-random.nextDouble()) / rate;
  }

  private int draw(double[] probabilities) {
    double point = random.nextDouble();
    return point < probabilities[0] ? 0 : point < probabilities[0] + probabilities[1] ? 1 : 2;
  }
}
