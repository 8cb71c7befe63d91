package dev.ndtt.compiler.backend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.ndtt.internal.backend.AdamStep;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.graph.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every back end must do with a graph. Each inherits these tests. */
abstract class DeviceContract {
  static final int ONE_HEAD = Integer.MAX_VALUE;

  /** Opens a device for {@link SampleGraph#program}. */
  abstract Device open(boolean discrete);

  /** Compares within a fraction of the largest magnitude. NaN fails. */
  static void assertClose(float[] expected, float[] actual, double fraction) {
    double largest = 0;
    for (float value : expected) {
      largest = Math.max(largest, Math.abs(value));
    }
    assertFalse(Double.isNaN(largest));
    assertArrayEquals(expected, actual, (float) (fraction * largest));
  }

  @Test
  void aChangedTensorIsUsedAtOnce() {
    SampleGraph sample = new SampleGraph(true, 1, ONE_HEAD);
    Tensor tensor = sample.tensors.get(1);
    try (Device device = open(true);
        Device fresh = open(true)) {
      double before = sample.run(device, null);
      Arrays.fill(tensor.values(), 0, tensor.size() / 2, 0.1f);
      tensor.changed();
      double after = sample.run(device, null);
      assertNotEquals(before, after);
      assertEquals(sample.run(fresh, fresh.newGradient()), after);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void headsOfAnySizeGiveTheSameResults(boolean discrete) {
    assertAgree(
        open(discrete),
        new SampleGraph(discrete, 2, ONE_HEAD),
        open(discrete),
        new SampleGraph(discrete, 2, 100));
  }

  /** Runs two graphs that should be alike, and closes their devices. */
  static void assertAgree(Device one, SampleGraph first, Device other, SampleGraph second) {
    try (one;
        other) {
      Gradient expected = one.newGradient();
      Gradient actual = other.newGradient();
      first.run(one, expected);
      second.run(other, actual);
      assertClose(first.slots.outputs(), second.slots.outputs(), 1e-5);
      for (int i = 0; i < first.cells.length; i++) {
        if (i % 48 < 35) {
          assertEquals(first.cells[i], second.cells[i], 1e-4);
        }
      }
      expected
          .read()
          .forEach(
              (tensor, slope) -> {
                Tensor twin = second.tensors.get(first.tensors.indexOf(tensor));
                assertClose(slope, actual.read().get(twin), 1e-3);
              });
    }
  }

  @Test
  void aRunRepeatsToTheLastBit() {
    SampleGraph sample = new SampleGraph(false, 2, ONE_HEAD);
    try (Device device = open(false)) {
      Gradient first = device.newGradient();
      Gradient second = device.newGradient();
      assertEquals(sample.run(device, first), sample.run(device, second));
      first.read().forEach((tensor, slope) -> assertArrayEquals(slope, second.read().get(tensor)));
    }
  }

  @Test
  void stepsFollowAdamOnTheClippedSum() {
    SampleGraph sample = new SampleGraph(true, 1, ONE_HEAD);
    Tensor tensor = sample.tensors.get(0);
    tensor.moments().setSteps(5);
    Arrays.fill(tensor.moments().second(), 0, tensor.size(), 1e-4f);
    float[] values = tensor.copyOfValues();
    float[] first = new float[tensor.size()];
    float[] second = Arrays.copyOf(tensor.moments().second(), tensor.size());
    AdamStep step = new AdamStep(0.01f, 0.5f, 0.1f);
    try (Device device = open(true)) {
      Gradient gradient = device.newGradient();
      for (int copies = 1; copies <= 2; copies++) {
        sample.run(device, gradient);
        Map<Tensor, float[]> slopes = gradient.read();
        double squares = slopes.values().stream().mapToDouble(DeviceContract::squares).sum();
        double norm = step.scale() * copies * Math.sqrt(squares);
        List<Gradient> gradients = List.of(gradient, gradient).subList(0, copies);
        assertEquals(norm, device.step(gradients, step), 1e-5 * norm);
        for (int i = 0; i < values.length; i++) {
          float g = step.clippedScale(norm) * copies * slopes.get(tensor)[i];
          first[i] = 0.9f * first[i] + 0.1f * g;
          second[i] = 0.999f * second[i] + 0.001f * g * g;
          values[i] += step.correctedRate(5 + copies) * first[i] / (float) Math.sqrt(second[i]);
        }
      }
      device.download();
      assertEquals(7, tensor.moments().steps());
      assertEquals(0, sample.tensors.get(3).moments().steps(), "tau is not in this graph");
      assertClose(first, Arrays.copyOf(tensor.moments().first(), first.length), 1e-5);
      assertClose(values, tensor.copyOfValues(), 1e-6);
    }
  }

  @Test
  void aGradientThatIsNotFiniteChangesNothing() {
    SampleGraph sample = new SampleGraph(true, 1, ONE_HEAD);
    Arrays.fill(sample.slots.weights(), Float.POSITIVE_INFINITY);
    Tensor tensor = sample.tensors.get(0);
    float[] before = tensor.copyOfValues();
    try (Device device = open(true)) {
      Gradient gradient = device.newGradient();
      sample.run(device, gradient);
      assertFalse(Double.isFinite(device.step(List.of(gradient), new AdamStep(0.1f, 1, 1))));
      device.download();
      assertArrayEquals(before, tensor.copyOfValues());
      assertEquals(0, tensor.moments().steps());
    }
  }

  private static double squares(float[] values) {
    double squares = 0;
    for (float value : values) {
      squares += (double) value * value;
    }
    return squares;
  }
}
