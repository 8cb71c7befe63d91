package experiments;

import dev.ndtt.data.Facts;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import experiments.Budget.Search;
import experiments.Task.Part;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The four studies. Each returns its table, and writes its figure. */
record Studies(Lab lab, Budget budget, Path data, Path out) {
  /** Training estimates the integral from one point an interval, and these many events at it. */
  private static final Scoring SAMPLED = Scoring.DEFAULT.withMonteCarlo(1).withSampledTypes(32);

  private record Contender(String label, String program) {}

  String run(String study) throws IOException {
    return switch (study) {
      case "taxi" -> taxi();
      case "football" -> football();
      case "television" -> television();
      default -> superposition();
    };
  }

  private String taxi() throws IOException {
    Path folder = data.resolve("taxi");
    Scoring scoring = Scoring.DEFAULT.fromFirst();
    Task task =
        new Task(
            "taxi",
            Facts.NONE,
            Part.read(folder, "train").with(scoring),
            Part.read(folder, "dev").with(scoring),
            Part.read(folder, "test").with(scoring),
            Optional.empty());
    Measure finer =
        new Measure(Measure.LOG_LIKELIHOOD.title(), 4, Measure.LOG_LIKELIHOOD.formula());
    Table table =
        new Table(
            List.of("Seed"), List.of(finer, Measure.rmse("RMSE, hours", 3), Measure.ERROR), "");
    List<Outcome> runs = lab.outcomes(task, "taxi", budget.taxi());
    for (int seed = 0; seed < runs.size(); seed++) {
      table.add(List.of("" + seed), runs.get(seed));
    }
    table.add(List.of("mean"), Outcome.pooled(runs));
    return table.toString();
  }

  private String football() throws IOException {
    Path folder = data.resolve("football");
    return compare(
        new Task(
            "football",
            Task.facts(folder),
            Part.read(folder, "train").with(SAMPLED),
            Part.read(folder, "dev"),
            Part.read(folder, "test"),
            Optional.of("=")),
        budget.football(),
        List.of(
            new Contender("NDTT", "ndtt"),
            new Contender("NDTT-", "ndtt-minus"),
            new Contender("DyRep++", "dyrep-plus-plus"),
            new Contender("DyRep", "dyrep"),
            new Contender("Know-Evolve", "know-evolve"),
            new Contender("NHP", "nhp")),
        Measure.rmse("RMSE, seconds", 2),
        Measure.givenError("Error on the players, %"));
  }

  /** The dev log repeats the training log and goes on, and the test log does so to the dev log. */
  private String television() throws IOException {
    Path folder = data.resolve("television");
    Part train = Part.read(folder, "train").with(SAMPLED);
    Part dev = Part.read(folder, "dev").with(Scoring.DEFAULT.from(train.end()));
    Part test = Part.read(folder, "test").with(Scoring.DEFAULT.from(dev.end()));
    return compare(
        new Task("television", Task.facts(folder), train, dev, test, Optional.of("watch(=,_)")),
        budget.television(),
        List.of(
            new Contender("NDTT", "ndtt"),
            new Contender("DyRep", "dyrep"),
            new Contender("Know-Evolve", "know-evolve"),
            new Contender("NHP", "nhp")),
        Measure.rmse("RMSE, minutes", 2),
        Measure.givenError("Error on the program, %"));
  }

  private String compare(
      Task task, Search search, List<Contender> contenders, Measure rmse, Measure givenError)
      throws IOException {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    for (Contender contender : contenders) {
      outcomes.put(contender.label(), mean(task, task.name() + "/" + contender.program(), search));
    }
    outcomes.put("Logic alone", mean(task, task.name() + "/ndtt", search.withoutEmbeddings()));
    List<Measure> measures = List.of(Measure.LOG_LIKELIHOOD, rmse, Measure.ERROR, givenError);
    Table table = new Table(List.of("Model"), measures, "p against NDTT");
    outcomes.forEach((label, outcome) -> table.add(List.of(label), outcome, outcomes.get("NDTT")));
    Files.writeString(out.resolve(task.name() + ".svg"), Figures.comparison(outcomes, measures));
    return table.toString();
  }

  private String superposition() throws IOException {
    Table table =
        new Table(
            List.of("Processes", "Sequences", "Model"),
            List.of(Measure.LOG_LIKELIHOOD, Measure.rmse("RMSE", 3), Measure.ERROR),
            "p against structured");
    List<Figures.Curves> panels = new ArrayList<>();
    for (int processes : budget.processes()) {
      panels.add(learningCurves(processes, table));
    }
    Files.writeString(
        out.resolve("superposition.svg"), Figures.learningCurves(budget.sizes(), panels));
    return table.toString();
  }

  private Figures.Curves learningCurves(int processes, Table table) throws IOException {
    String name = "superposition" + processes;
    Path folder = out.resolve("data").resolve(name);
    Facts facts = Simulation.processes(processes);
    Model source = Simulation.superposition(lab, processes, folder);
    int most = budget.sizes().get(budget.sizes().size() - 1);
    Simulation.splits(source, folder, most, budget.heldOut());
    Part train = Part.read(folder, "train");
    Part dev = Part.read(folder, "dev");
    Part test = Part.read(folder, "test");
    List<Outcome> structured = new ArrayList<>();
    List<Outcome> nhp = new ArrayList<>();
    for (int size : budget.sizes()) {
      Task task =
          new Task(name + "x" + size, facts, train.first(size), dev, test, Optional.empty());
      Outcome ours = mean(task, "superposition/structured", budget.superposition());
      Outcome theirs = mean(task, "superposition/nhp", budget.superposition());
      table.add(List.of("" + processes, "" + size, "structured"), ours, ours);
      table.add(List.of("", "", "NHP"), theirs, ours);
      structured.add(ours);
      nhp.add(theirs);
    }
    Task whole = new Task(name, facts, train, dev, test, Optional.empty());
    Outcome truth = Outcome.of(source, whole, Budget.DEFAULT);
    table.add(List.of("" + processes, "", "the source"), truth, structured.get(nhp.size() - 1));
    return new Figures.Curves(processes + " processes", structured, nhp, truth);
  }

  private Outcome mean(Task task, String program, Search search) throws IOException {
    return Outcome.pooled(lab.outcomes(task, program, search));
  }
}
