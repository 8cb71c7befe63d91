package dev.ndtt.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.Facts;
import dev.ndtt.infer.Prediction;
import dev.ndtt.infer.Predictor;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

/** The estimator and the model, as a user of Spark ML meets them. */
class PipelineTest {
  private static final List<Shop.Line> LINES = Shop.simulate(4, 12);
  private static final Path CSV = Shop.write("pipeline.csv", Shop.csv(LINES));

  private static Dataset<Row> dataset(List<Shop.Line> lines) {
    List<Row> rows = new ArrayList<>();
    lines.forEach(
        line ->
            rows.add(
                RowFactory.create(
                    rows.size(),
                    line.sequence(),
                    line.time(),
                    line.event(),
                    new String[] {"kept"})));
    return Spark.session()
        .createDataFrame(
            rows,
            StructType.fromDDL(
                "id int, who string, clock double, what string, tags array<string>"));
  }

  private static NdttEstimator estimator() {
    return new NdttEstimator()
        .setProgram(Shop.RULES.toString())
        .setFacts(Shop.FACTS.toString())
        .setSequenceCol("who")
        .setTimeCol("clock")
        .setEvent("what")
        .setDim(4)
        .setLearningRate(0.02)
        .setSeed(3)
        .setTop(2)
        .setEpochs(2);
  }

  private static double sum(List<Row> rows) {
    return rows.stream()
        .filter(row -> row.getAs("log_likelihood") != null)
        .mapToDouble(row -> row.<Double>getAs("log_likelihood"))
        .sum();
  }

  @Test
  void aPipelineIsSavedFittedSavedAndLoaded() throws IOException {
    Dataset<Row> events = dataset(LINES);
    String unfitted = Shop.FOLDER.resolve("pipeline").toString();
    new Pipeline().setStages(new PipelineStage[] {estimator()}).save(unfitted);
    PipelineModel fitted = Pipeline.load(unfitted).copy(ParamMap.empty()).fit(events);
    Path saved = Shop.FOLDER.resolve("fitted");
    fitted.write().save(saved.toString());

    PipelineModel loaded = PipelineModel.load(saved.toString());
    Dataset<Row> annotated = loaded.transform(events);
    assertEquals(fitted.transformSchema(events.schema()), annotated.schema());
    Model model = ((NdttModel) fitted.stages()[0]).local();
    assertEquals(
        List.of(), Internals.engine(model).weights().initialised(), "none may count as missing");
    double expected = model.score(Shop.read(CSV)).logLikelihood();
    assertEquals(expected, sum(annotated.collectAsList()), 1e-6 * Math.abs(expected));

    Path stage;
    try (Stream<Path> stages = Files.list(saved.resolve("stages"))) {
      stage = stages.findFirst().orElseThrow();
    }
    Run ordinary =
        Run.of(
            List.of("eval", Shop.RULES, "--facts", Shop.FACTS, "--data", CSV, "--json"),
            List.of("--weights", stage.resolve("weights.safetensors")));
    assertEquals(expected, ordinary.number("log_likelihood"), 1e-6 * Math.abs(expected));
    Files.writeString(stage.resolve("format"), "2");
    assertTrue(
        assertThrows(NdttException.class, () -> NdttModel.load(stage.toString()))
            .getMessage()
            .contains("format version 2"));
  }

  @Test
  void eachRowGetsItsOwnLikelihoodAndPrediction() {
    Spark.session();
    Path jar = Shop.jar("packed.jar", Shop.WEIGHTS, Facts.read(Shop.FACTS, line -> {}));
    NdttModel model =
        NdttModel.fromJar(jar + "#Shop")
            .setSequenceCol("who")
            .setTimeCol("clock")
            .setEvent("{what}");
    List<Shop.Line> lines =
        List.of(
            new Shop.Line("a", 4, "eos"),
            new Shop.Line("a", 3, "order(07)"),
            new Shop.Line("b", 1, "order(7)"),
            new Shop.Line("a", 2, "order(tea)"),
            new Shop.Line("a", 2, "pay(tea)"),
            new Shop.Line("a", 1, "init"));
    List<Row> rows = model.setTop(2).transform(dataset(lines)).orderBy("id").collectAsList();
    var log = Shop.read(Shop.write("unsorted.csv", Shop.csv(lines)));
    List<Prediction> local = Predictor.of(Shop.MODEL).withTop(2).predict(log);
    int[] ids = {3, 4, 1, 2};
    for (int i = 0; i < ids.length; i++) {
      Row row = rows.get(ids[i]);
      Prediction expected = local.get(i);
      assertEquals(expected.event().arguments().get(0), row.getString(3).split("[()]")[1]);
      assertEquals(List.of("kept"), row.getList(4));
      assertEquals(expected.logLikelihood(), row.<Double>getAs("log_likelihood"), 1e-3);
      Row prediction = row.getAs("prediction");
      assertEquals(expected.nextTime().orElseThrow().expected(), prediction.getDouble(0));
      assertEquals(
          expected.top().stream()
              .map(top -> RowFactory.create(top.event().toString(), top.probability()))
              .toList(),
          prediction.getList(1));
    }
    assertNotNull(rows.get(0).getAs("log_likelihood"), "eos has the last interval");
    assertNull(rows.get(0).getAs("prediction"));
    assertNull(rows.get(5).getAs("log_likelihood"));
    assertEquals(Shop.MODEL.score(log).logLikelihood(), sum(rows), 1e-6);

    Dataset<Row> none = model.setPredictionCol("").transform(dataset(List.of()));
    assertEquals(6, none.columns().length);
    assertEquals(List.of(), none.collectAsList());
  }

  @Test
  void faultsAreThrownPlainly() {
    Dataset<Row> events = dataset(List.of(new Shop.Line("a", 1.5, "pay(tea)")));
    NdttEstimator estimator = estimator().setProgram(Shop.JAR.toString());
    estimator.clear(estimator.dim());
    String message = assertThrows(NdttException.class, () -> estimator.fit(events)).getMessage();
    assertTrue(message.contains("sequence a, time 1.5"), message);
    assertThrows(IllegalArgumentException.class, () -> estimator().setTies("loose").fit(events));
    assertThrows(IllegalArgumentException.class, () -> estimator().setEpochs(0));
    assertThrows(
        IllegalArgumentException.class, () -> estimator().setPredictionCol("id").fit(events));
    assertThrows(IllegalArgumentException.class, () -> new NdttEstimator().fit(events));
  }
}
