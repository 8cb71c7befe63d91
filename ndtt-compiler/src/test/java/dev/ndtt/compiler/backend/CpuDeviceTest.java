package dev.ndtt.compiler.backend;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.cpu.CpuDevice;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Slots;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.simd.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CpuDeviceTest extends DeviceContract {
  @Override
  Device open(boolean discrete) {
    return new CpuDevice(Kernels.fastest());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void vectorAndPlainKernelsAgree(boolean discrete) {
    assertEquals(Optional.empty(), Kernels.whyNotVector());
    assertAgree(
        new CpuDevice(Kernels.plain()),
        new SampleGraph(discrete, 5, ONE_HEAD),
        open(discrete),
        new SampleGraph(discrete, 5, ONE_HEAD));
  }

  /** Moves each tensor along its own gradient, where the slope must be that gradient's norm. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyKindOfBatchMatchesFiniteDifferences(boolean discrete) {
    SampleGraph sample = new SampleGraph(discrete, 1, ONE_HEAD);
    // Where pooled terms cancel, the slope is unbounded unless beta is near 1.
    sample.tensors.get(2).values()[0] = 0.15f;
    Device device = new CpuDevice(Kernels.plain());
    Gradient gradient = device.newGradient();
    sample.run(device, gradient);
    assertEquals(discrete ? 3 : 4, gradient.read().size());
    gradient
        .read()
        .forEach(
            (tensor, slope) -> {
              double norm = 0;
              for (float value : slope) {
                norm = Math.hypot(norm, value);
              }
              double step = 2e-3;
              float[] start = tensor.copyOfValues();
              move(tensor, start, slope, step / norm);
              double above = sample.run(device, null);
              move(tensor, start, slope, -step / norm);
              double below = sample.run(device, null);
              move(tensor, start, slope, 0);
              assertEquals(norm, (above - below) / (2 * step), 0.01 * norm, tensor.name());
            });
  }

  private static void move(Tensor tensor, float[] start, float[] direction, double distance) {
    for (int i = 0; i < start.length; i++) {
      tensor.values()[i] = (float) (start[i] + distance * direction[i]);
    }
    tensor.changed();
  }

  /** Heads of one moment have too few embeddings for their rows to be stacked. */
  @ParameterizedTest
  @CsvSource({"1, 3", "15, 16", "17, 17", "64, 10", "33, 70"})
  void stackedRowsScoreAsSingleOnesDo(int dimension, int rows) {
    List<float[]> apart = scoreWithRows(dimension, rows, 0);
    List<float[]> stacked = scoreWithRows(dimension, rows, ONE_HEAD);
    assertEquals(rows + 2, stacked.size());
    for (int i = 0; i < apart.size(); i++) {
      assertClose(apart.get(i), stacked.get(i), 1e-5);
    }
  }

  /** Returns the outputs, and then the gradient of each tensor. */
  private List<float[]> scoreWithRows(int dimension, int rows, int headFloats) {
    Random random = new Random(3);
    List<Matrix> matrices = new ArrayList<>();
    for (int id = 0; id <= rows; id++) {
      float[] values = new float[dimension];
      for (int i = 0; i < dimension; i++) {
        values[i] = random.nextFloat() - 0.5f;
      }
      int outputs = id == 0 ? dimension : 1;
      Tensor tensor = new Tensor("t" + id, List.of(outputs, dimension / outputs), values);
      matrices.add(new Matrix(id, tensor, 0, 1, 0, outputs, dimension / outputs));
    }
    float[] cell = new float[Graph.cellSize(dimension, false)];
    for (int i = 0; i < dimension; i++) {
      cell[i] = random.nextFloat();
      cell[2 * Graph.pad(dimension) + i] = random.nextFloat();
    }
    GraphBuilder builder = new GraphBuilder(false, headFloats);
    int stored = GraphBuilder.ref(builder.load(dimension, 0));
    IntList stack = new IntList();
    for (int moment = 0; moment < 7; moment++) {
      builder.beginMoment(3, false);
      int bias = GraphBuilder.ref(builder.bias(matrices.get(0), false));
      stack.addAll(new int[] {stored, 0, 1, bias, 0}, 0, 5);
      int source = builder.embed(Kind.EMBED, dimension, false, stack, 0);
      stack.add(rows);
      for (Matrix row : matrices.subList(1, rows + 1)) {
        stack.addAll(
            new int[] {0, 0, 1, GraphBuilder.ref(builder.project(row, true, source)), 0}, 0, 5);
      }
      builder.scores(Kind.SCORES, 0, stack, 0);
    }
    Graph graph = new Graph();
    builder.finish(graph);
    Slots slots = new Slots();
    slots.fit(graph);
    for (int slot = 0; slot < graph.slots(); slot++) {
      slots.delays()[slot] = random.nextFloat();
      slots.weights()[slot] = random.nextFloat();
    }
    Device device = open(false);
    Gradient gradient = device.newGradient();
    device.newRunner().run(graph, slots, cell, gradient);
    List<float[]> results = new ArrayList<>(List.of(slots.outputs()));
    matrices.forEach(matrix -> results.add(gradient.read().get(matrix.tensor())));
    return results;
  }
}
