package dev.ndtt.internal.cuda;

import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.backend.Runner;
import dev.ndtt.internal.cuda.driver.Arguments;
import dev.ndtt.internal.cuda.driver.Buffer;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.cuda.driver.Kernel;
import dev.ndtt.internal.cuda.plan.Plan;
import dev.ndtt.internal.cuda.plan.Planner;
import dev.ndtt.internal.cuda.plan.Routines;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Slots;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a graph: one copy of its plan to the GPU, the plan's launches, and one copy back. */
final class CudaRunner implements Runner {
  private final Gpu gpu;
  private final Routines routines;
  private final Weights weights;
  private final Plan plan = new Plan();
  private final Kernel forward;
  private final Kernel backward;
  private final Kernel learn;
  private final Kernel gather;
  private final Kernel fold;
  private final Buffer words;
  private final Buffer values;
  private final Buffer adjoints;
  private final Buffer edges;
  private final Buffer outputs;
  private float[] results = new float[0];

  CudaRunner(Gpu gpu, Routines routines, Weights weights) {
    this.gpu = gpu;
    this.routines = routines;
    this.weights = weights;
    forward = gpu.kernel("forward");
    backward = gpu.kernel("backward");
    learn = gpu.kernel("learn");
    gather = gpu.kernel("gather");
    fold = gpu.kernel("fold");
    words = gpu.newBuffer();
    values = gpu.newBuffer();
    adjoints = gpu.newBuffer();
    edges = gpu.newBuffer();
    outputs = gpu.newBuffer();
  }

  @Override
  public void run(Graph graph, Slots slots, float[] cells, @Nullable Gradient gradient) {
    synchronized (gpu) {
      launch(graph, slots, cells, (CudaGradient) gradient);
      fetchOutputs();
      System.arraycopy(results, 0, slots.outputs(), 0, graph.slots());
      storeCells(graph, cells);
    }
  }

  private void launch(Graph graph, Slots slots, float[] cells, @Nullable CudaGradient gradient) {
    List<Resident> tensors = weights.upload(graph.matrices());
    new Planner(plan, routines, graph, cells, weights::offset, gradient != null).write(slots);
    words.reserve(plan.words().size(), 0);
    values.reserve(plan.values(), 0);
    edges.reserve(plan.edges(), 0);
    outputs.reserve(plan.outputs(), 0);
    if (gradient != null) {
      adjoints.reserve(plan.values(), 0);
      gradient.reset(tensors, weights.lines());
    }
    words.write(0, plan.words().array(), plan.words().size());
    values.fill(Graph.ONE, 1, 1);
    outputs.fill(0, graph.slots(), 0);
    for (Plan.Step step : plan.steps()) {
      switch (step.action()) {
        case CLEAR_ADJOINTS -> adjoints.fill(step.start(), step.count(), 0);
        case FORWARD -> launchRoutines(forward, step);
        case BACKWARD -> launchRoutines(backward, step);
        case LEARN -> launchRoutines(learn, step);
        case GATHER_EDGES -> launchGather(edges, step);
        case GATHER_ADJOINTS -> launchGather(adjoints, step);
        case GATHER_OUTPUTS -> launchGather(outputs, step);
        case FOLD -> launchFold(Objects.requireNonNull(gradient), step);
      }
    }
  }

  private void launchRoutines(Kernel kernel, Plan.Step step) {
    Arguments memory =
        new Arguments().struct(words, weights.values(), values, adjoints, edges, outputs);
    kernel.launch(step.count(), Plan.THREADS, memory.struct(plan.layout(step)));
  }

  private void launchGather(Buffer destinations, Plan.Step step) {
    Arguments arguments = new Arguments().add(words, edges, destinations).add(step.start());
    gather.launch(step.count(), Plan.THREADS, arguments);
  }

  private void launchFold(CudaGradient gradient, Plan.Step step) {
    Arguments arguments = new Arguments().add(words, adjoints, gradient.slopes(), gradient.used());
    fold.launch(step.count(), Plan.THREADS, arguments.add(step.start()));
  }

  private void fetchOutputs() {
    if (results.length < plan.outputs()) {
      results = new float[plan.outputs()];
    }
    outputs.read(0, results, 0, plan.outputs());
  }

  private void storeCells(Graph graph, float[] cells) {
    for (Plan.StoredCell cell : plan.storedCells()) {
      int dimension = cell.dimension();
      int stride = Graph.pad(dimension);
      for (int vector = 0;
          vector * stride < Graph.cellSize(dimension, graph.discrete());
          vector++) {
        int stored = cell.storeOffset() + vector * stride;
        System.arraycopy(results, cell.output() + vector * dimension, cells, stored, dimension);
      }
    }
  }
}
