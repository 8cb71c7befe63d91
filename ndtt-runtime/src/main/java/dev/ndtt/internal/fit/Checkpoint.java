package dev.ndtt.internal.fit;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.store.Safetensors.Entry;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.internal.weights.WeightsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that a run needs, beside the weights and their moments, to go on as if it had never stopped.
 * The file is a safetensors file, whose tensors' names start with what they are.
 *
 * @param run a digest of the program, the data and the options, which a resumed run must share
 * @param curve the epochs that are done
 * @param position within the next epoch
 * @param best the weights of the best epoch so far; empty if there is no dev set
 */
public record Checkpoint(String run, Curve curve, Position position, Map<String, Entry> best) {
  private static final String KIND = "checkpoint";
  private static final String RUN = "ndtt.run";
  private static final String CURVE = "ndtt.curve";
  private static final String POSITION = "ndtt.position";
  private static final String WEIGHTS = "weights/";
  private static final String FIRST = "first/";
  private static final String SECOND = "second/";
  private static final String STEPS = "steps/";
  private static final String BEST = "best/";
  private static final String CELLS = "cells/";

  /** A float holds whole numbers exactly only up to here, so a count of steps is two digits. */
  private static final int BASE = 1 << 24;

  /** Returns the checkpoint of a run that has not begun. */
  public static Checkpoint start(String run) {
    return new Checkpoint(run, Curve.EMPTY, Position.START, Map.of());
  }

  /** Returns the same run at another position within its next epoch. */
  public Checkpoint at(Position other) {
    return new Checkpoint(run, curve, other, best);
  }

  /** Replaces the file atomically. */
  public void write(Path file, Weights weights) {
    Map<String, Entry> entries = new TreeMap<>();
    for (Tensor tensor : weights.tensors()) {
      Tensor.Moments moments = tensor.moments();
      entries.put(WEIGHTS + tensor.name(), entry(tensor, tensor.values()));
      entries.put(FIRST + tensor.name(), entry(tensor, moments.first()));
      entries.put(SECOND + tensor.name(), entry(tensor, moments.second()));
      int high = moments.steps() / BASE;
      entries.put(STEPS + tensor.name(), vector(new float[] {high, moments.steps() % BASE}));
    }
    best.forEach((name, entry) -> entries.put(BEST + name, entry));
    for (int lane = 0; lane < position.cells().size(); lane++) {
      entries.put(CELLS + lane, vector(position.cells().get(lane)));
    }
    Map<String, String> metadata = WeightsFile.header(KIND);
    metadata.put(RUN, run);
    metadata.put(CURVE, curve.text());
    metadata.put(
        POSITION,
        position.minibatch()
            + " "
            + position.window()
            + " "
            + position.events()
            + " "
            + position.logLikelihood());
    Safetensors.write(file, new Contents(entries, metadata));
  }

  /** Returns the digest of the run that wrote a checkpoint. */
  public static String runOf(Path file) {
    return Safetensors.read(file).metadata().getOrDefault(RUN, "");
  }

  /** Reads a checkpoint of a run, and puts its weights and moments into that run's weights. */
  public static Checkpoint read(Path file, String run, Weights weights) {
    Contents contents = Safetensors.read(file);
    Map<String, String> metadata = contents.metadata();
    WeightsFile.checkHeader(metadata, file.toString(), KIND);
    if (!run.equals(metadata.get(RUN))) {
      throw new NdttException(
          file
              + ": it was written for another program, other data or other options;"
              + " repeat those of the stopped run, or leave out --resume to start afresh");
    }
    try {
      Map<String, Entry> entries = contents.tensors();
      for (String name : WeightsFile.under(WEIGHTS, entries).keySet()) {
        restore(weights.tensor(Atom.parse(name)), entries);
      }
      List<float[]> cells = new ArrayList<>();
      while (entries.containsKey(CELLS + cells.size())) {
        cells.add(values(entries, CELLS + cells.size()));
      }
      String[] numbers = metadata.getOrDefault(POSITION, "").split(" ", -1);
      Position position =
          new Position(
              Integer.parseInt(numbers[0]),
              Integer.parseInt(numbers[1]),
              Long.parseLong(numbers[2]),
              Double.parseDouble(numbers[3]),
              cells);
      Curve curve = Curve.parse(metadata.getOrDefault(CURVE, ""));
      return new Checkpoint(run, curve, position, WeightsFile.under(BEST, entries));
    } catch (NoSuchElementException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new NdttException(file + ": it is damaged; leave out --resume to start afresh", e);
    }
  }

  private static void restore(Tensor tensor, Map<String, Entry> entries) {
    Tensor.Moments moments = tensor.moments();
    System.arraycopy(
        values(entries, WEIGHTS + tensor.name()), 0, tensor.values(), 0, tensor.size());
    System.arraycopy(values(entries, FIRST + tensor.name()), 0, moments.first(), 0, tensor.size());
    System.arraycopy(
        values(entries, SECOND + tensor.name()), 0, moments.second(), 0, tensor.size());
    float[] steps = values(entries, STEPS + tensor.name());
    moments.setSteps(((int) steps[0]) * BASE + (int) steps[1]);
    tensor.changed();
  }

  private static float[] values(Map<String, Entry> entries, String key) {
    return Optional.ofNullable(entries.get(key)).orElseThrow().values();
  }

  private static Entry entry(Tensor tensor, float[] padded) {
    return new Entry(tensor.shape(), Arrays.copyOf(padded, tensor.size()));
  }

  private static Entry vector(float[] values) {
    return new Entry(List.of(values.length), values);
  }
}
