package dev.ndtt.infer;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Prediction.Candidates;
import dev.ndtt.infer.Prediction.Truth;
import dev.ndtt.internal.live.Lookup;
import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Ranking;
import dev.ndtt.internal.live.Rates;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Survival;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Timeline;
import dev.ndtt.internal.score.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Goes through one sequence, and asks about each scored step what a live state would be asked. */
final class Walk {
  private final Sequence sequence;
  private final Task task;
  private final Worker worker;
  private final Track track;
  private final Timeline timeline;

  /** Of the total intensity, since the last scored event. */
  private double integral;

  /** What is predicted of each event. */
  record Task(int count, Given given, boolean times) {}

  /** The candidates for an event, and their total intensity. */
  private record Field(Optional<Selection> given, List<Candidate> top, int rank, double total) {}

  Walk(Engine engine, Sequence sequence, Reading reading, Task task, Worker worker) {
    this.sequence = sequence;
    this.task = task;
    this.worker = worker;
    this.track = new Track(engine, sequence.start());
    this.timeline = new Timeline(sequence, reading, track.isDiscrete());
  }

  void predict(Consumer<Prediction> out) {
    boolean waiting = false;
    while (timeline.hasNext()) {
      double from = timeline.scoredFrom();
      timeline.next();
      boolean scored = timeline.isScored() && timeline.row() >= 0;
      if (scored && waiting) {
        track.run(worker);
      }
      List<Truth> events = scored ? modelledEvents() : List.of();
      Optional<NextTime> nextTime = scored ? await(from, !events.isEmpty()) : Optional.empty();
      waiting = events.isEmpty();
      if (waiting) {
        track.record(worker, timeline, null);
      } else {
        take(events, nextTime, out);
      }
    }
    worker.recorder().clear();
  }

  private List<Truth> modelledEvents() {
    Step step = timeline.step();
    List<Truth> events = new ArrayList<>(1);
    for (int i = 0; i < step.size(); i++) {
      if (Step.isModelled(track.program(), step.event(i), step.exogenous(i))) {
        events.add(new Truth(sequence.name(), step.label(i), timeline.time(), step.event(i)));
      }
    }
    if (events.isEmpty() && timeline.ticks() && track.world().possibleEvents() > 0) {
      events.add(new Truth(sequence.name(), -1, timeline.time(), Step.NONE));
    }
    return events;
  }

  /** Integrates up to the step, having first predicted its time if it has an event. */
  private Optional<NextTime> await(double from, boolean hasEvent) {
    boolean wanted = hasEvent && task.times() && track.world().possibleEvents() > 0;
    if (track.isDiscrete()) {
      return wanted ? Optional.of(NextTime.exactly(track.nextTick())) : Optional.empty();
    }
    if (!wanted && timeline.time() <= from) {
      return Optional.empty();
    }
    Survival survival = new Survival(track, worker, Selection.ALL);
    Optional<NextTime> nextTime = wanted ? Optional.of(NextTime.of(survival)) : Optional.empty();
    integral += Math.max(0, survival.integral(timeline.time()) - survival.integral(from));
    return nextTime;
  }

  private void take(List<Truth> events, Optional<NextTime> nextTime, Consumer<Prediction> out) {
    List<Field> fields = events.stream().map(truth -> field(truth.event())).toList();
    StepTerms terms = new StepTerms();
    track.record(worker, timeline, terms);
    float[] outputs = track.run(worker);
    double[] choices = terms.logChoices(outputs);
    integral += track.isDiscrete() ? terms.logNormaliser(outputs) : 0;
    for (int i = 0; i < events.size(); i++) {
      Field field = fields.get(i);
      double logIntensity = terms.logIntensity(i, outputs);
      double eventTerm = logIntensity - Math.log(track.engine().timeUnit()) + choices[i];
      if (!Double.isFinite(eventTerm)) {
        throw new NdttException(
            "%s: the log-likelihood of %s is %s; the weights are damaged, or training diverged"
                .formatted(
                    Timeline.where(sequence, timeline.row()), events.get(i).event(), eventTerm));
      }
      Candidates candidates =
          new Candidates(
              field.given().map(AtomPattern::new),
              field.top(),
              field.rank(),
              Math.min(1, Math.exp(logIntensity) / field.total()));
      out.accept(new Prediction(events.get(i), nextTime, candidates, eventTerm, integral));
      integral = 0;
    }
  }

  private Field field(Atom event) {
    Atom fact = Lookup.asFact(track.world(), event);
    Optional<Selection> given = task.given().candidates(fact);
    Rates rates = Outlook.at(track, worker, timeline.time(), given.orElse(Selection.ALL));
    List<Candidate> top = Candidate.of(Ranking.top(task.count(), rates));
    int rank = top.size();
    while (rank > 0 && !top.get(rank - 1).event().equals(fact)) {
      rank--;
    }
    return new Field(given, top, rank, rates.total(0));
  }
}
