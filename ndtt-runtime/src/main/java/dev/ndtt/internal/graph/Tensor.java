package dev.ndtt.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named, row-major block of weights, with the optimiser's memory of it. */
public final class Tensor {
  private final String name;
  private final List<Integer> shape;
  private final int size;
  private final float[] values;
  private @Nullable Moments moments;
  private int version;

  /** Adam's running means of a tensor's gradient and of its square. */
  public static final class Moments {
    private final float[] first;
    private final float[] second;
    private int steps;

    private Moments(int length) {
      first = new float[length];
      second = new float[length];
    }

    public float[] first() {
      return first;
    }

    public float[] second() {
      return second;
    }

    /** Returns the number of optimiser steps in which the tensor was in use. */
    public int steps() {
      return steps;
    }

    public void setSteps(int steps) {
      this.steps = steps;
    }
  }

  /** Makes a tensor with a copy of the given values. */
  public Tensor(String name, List<Integer> shape, float[] values) {
    this.name = name;
    this.shape = List.copyOf(shape);
    this.size = values.length;
    this.values = Arrays.copyOf(values, Graph.pad(size) + Graph.PAD);
  }

  public String name() {
    return name;
  }

  public List<Integer> shape() {
    return shape;
  }

  public int size() {
    return size;
  }

  public int columns() {
    return shape.size() == 2 ? shape.get(1) : 1;
  }

  /** Returns the weights, then enough zeros that a padded row may start at any of them. */
  public float[] values() {
    return values;
  }

  /** Returns a copy of the weights alone. */
  public float[] copyOfValues() {
    return Arrays.copyOf(values, size);
  }

  /** Returns the moments, which start at zero and are as long as {@link #values()}. */
  public Moments moments() {
    if (moments == null) {
      moments = new Moments(values.length);
    }
    return moments;
  }

  /** Returns a number that changes whenever the values do, so that copies know they are stale. */
  public int version() {
    return version;
  }

  /** Records that the values were written to. */
  public void changed() {
    version++;
  }
}
