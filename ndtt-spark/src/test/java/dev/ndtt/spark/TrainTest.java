package dev.ndtt.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.model.Model;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Training on Spark against training on one machine. */
class TrainTest {
  private static final EventLog LOG = Shop.read(Shop.CSV);
  private static final List<Object> TRAIN =
      List.of("train", Shop.JAR, "--facts", Shop.FACTS, "--data", Shop.CSV, "--json");

  private static Path train(String name, Object... more) {
    Path out = Shop.FOLDER.resolve(name);
    Run.of(TRAIN, "--out", out, Run.words(more)).succeeded();
    return out;
  }

  private static void assertSameWeights(Path expected, Path actual) {
    var tensors = Safetensors.read(actual).tensors();
    assertEquals(Safetensors.read(expected).tensors().keySet(), tensors.keySet());
    Safetensors.read(expected)
        .tensors()
        .forEach(
            (name, entry) ->
                assertArrayEquals(entry.values(), tensors.get(name).values(), 1e-4f, name));
  }

  @Test
  void aSynchronousStepIsTheStepOfOneMachine() {
    Path local = Shop.FOLDER.resolve("local");
    Trainer.of(Shop.builder().build()).epochs(3).batch(96).output(local).train(LOG);
    assertSameWeights(
        local, train("whole", "--local-steps=1", "--epochs=3", "--batch=96", "--partitions=3"));
  }

  @Test
  void synchronousMinibatchesDoNotDependOnPartitions() {
    List<String> options = List.of("--local-steps=1", "--epochs=2", "--batch=32", "--window=10");
    assertSameWeights(
        train("one", options, "--partitions=1"), train("four", options, "--partitions=4"));
  }

  @Test
  void localStepsLearnAsOneMachineDoes() {
    Path devFile = Shop.write("dev.csv", Shop.csv(Shop.simulate(2, 48)));
    EventLog dev = Shop.read(devFile);
    Model local = Trainer.of(Shop.builder().build()).epochs(6).batch(4).train(LOG).model();
    Path out = Shop.FOLDER.resolve("averaged");
    Run run =
        Run.of(
            TRAIN,
            List.of("--out", out, "--dev", devFile, "--epochs=6", "--batch=2", "--partitions=2"),
            "--local-steps=8");
    double reported = run.number("dev_log_likelihood_per_event");
    assertEquals(
        Shop.builder().weights(out).build().score(dev).logLikelihoodPerEvent(), reported, 1e-6);
    double gain =
        local.score(dev).logLikelihoodPerEvent() - Shop.MODEL.score(dev).logLikelihoodPerEvent();
    assertTrue(gain > 0.05, "two epochs are not enough: " + gain);
    assertEquals(local.score(dev).logLikelihoodPerEvent(), reported, 0.02);
  }

  /** The file system is Hadoop's, and the resumed run takes its partitions from the checkpoint. */
  @Test
  void aStoppedRunResumesToTheSameBytes() throws IOException {
    List<String> options = List.of("--epochs=3", "--holdout=0.25", "--batch=4", "--local-steps=4");
    Path whole = Shop.FOLDER.resolve("uninterrupted");
    Run.of(TRAIN, options, "--partitions=3", "--out", whole).succeeded();

    Path out = Shop.FOLDER.resolve("resumed");
    List<String> where = List.of("--out", "file://" + out.toUri().getPath());
    Run.watched(
            line -> {
              if (line.startsWith("epoch 2/")) {
                throw new NdttException("stopped by the test");
              }
            },
            TRAIN,
            options,
            where,
            "--partitions=3")
        .failed(1, "stopped by the test");
    assertFalse(Files.exists(out));
    Run.of(TRAIN, options, where, "--resume", "--seed=1")
        .failed(1, "resumed.checkpoint: it was written for another");
    Run resumed = Run.of(TRAIN, options, where, "--resume").succeeded();
    assertFalse(resumed.err().contains("epoch 2/"), resumed.err());
    assertArrayEquals(Files.readAllBytes(whole), Files.readAllBytes(out));
    assertFalse(Files.exists(Path.of(out + ".checkpoint")));
  }

  @Test
  void nothingToLearnFromIsRefused() {
    Path out = Shop.FOLDER.resolve("never");
    Run.of(TRAIN, "--out", out, "--from=1000").failed(1, "the training data has no event");
    Run.of(TRAIN, "--out", out, "--holdout=0.000001").failed(1, "left none for the dev set");
  }
}
